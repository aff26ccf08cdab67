/* The report in headless Chromium, with no network. */
#include "trace/sample.h"

START_TEST(the_report_reads_well_shows_values_on_hover_and_keeps_names_as_text)
{
    write_sample("t", HOSTILE_NAMES);
    struct outcome outcome =
        shell("irqsim report t --html r.html && "
              "{ echo '<script>'; cat \"$SOURCE/check/analysis/report/probe.js\"; echo "
              "'</script>'; } >> r.html &&"
              "HOME=$PWD timeout -k 5 200 chromium --headless --no-sandbox --disable-gpu "
              "--disable-background-networking --host-resolver-rules='MAP * ~NOTFOUND' "
              "--enable-logging=stderr --window-size=%d,900 --dump-dom \"file://$PWD/r.html\"",
              _i == 0 ? 1200 : 500);
    ck_assert_msg(!strstr(outcome.err, "CONSOLE"), "%.2000s", strstr(outcome.err, "CONSOLE"));
    const char *start = strstr(outcome.out, "<body>FINDINGS ");
    ck_assert_msg(start, "no findings: %.2000s", outcome.err);
    start = strchr(start, ' ') + 1;
    g_autofree char *decoded = g_uri_unescape_segment(start, strchr(start, ' '), NULL);
    json_auto_t *found = json_loads(decoded, 0, NULL);

    ck_assert_str_eq(text_at(found, "first"), "'<img src=x>' misses 2 deadlines");
    ck_assert(json_is_true(json_at(found, "verdictIsFirst")));
    ck_assert_double_eq(number_at(found, "injected"), 0);
    ck_assert_double_eq(number_at(found, "scripts"), 2);
    ck_assert_double_eq(number_at(found, "requests"), 0);
    ck_assert(json_is_false(json_at(found, "tooWide")));
    ck_assert_str_eq(text_at(found, "spilt"), "");
    assert_contains(text_at(found, "text"), "<b>&\"x.</script>%s");
    assert_contains(text_at(found, "text"), "sample.scnzcu104110 usmodel1.0.0");

    static const char *const axes[] = {
        "worst response (ns),service that the other VMs keep (%)",
        "jobs done within it (%),response (ns)",
        "longest job (ns),time (us)",
        "evicted (lines/ms),policy",
        "L2 held (KiB),time (us)",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(axes); i++)
        ck_assert_str_eq(text_at(found, text_of("axes.%zu", i)), axes[i]);
    assert_contains(text_at(found, "line"), "longest job: 1200 ns");
    assert_contains(text_at(found, "band"), "=1+1: mode 1");
    ck_assert_str_eq(text_at(found, "bar"), "=1+1\n<img src=x>\nevicted: 90000 lines/ms");
}

void add_tests(TCase *tests)
{
    need_program("chromium");
    tcase_add_loop_test(tests, the_report_reads_well_shows_values_on_hover_and_keeps_names_as_text,
                        0, 2);
}
