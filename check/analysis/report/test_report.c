#include "trace/sample.h"

START_TEST(the_page_refers_to_nothing_outside_itself)
{
    write_sample("t", "");
    ck_assert_int_eq(shell("irqsim report t --html r.html").status, 0);
    ck_assert_str_eq(
        shell("grep -oE 'https?:[^\"]*|src=|href=|url\\(|@import' r.html | sort -u").out,
        "http://www.w3.org/2000/svg\n");
    assert_contains(read_file("r.html"), "default-src 'none'");
}

/* Twenty thousand jobs and changes of mode, in a run far longer than its header says. One job takes
 * 777 ns, and the others under 110. */
START_TEST(thinning_keeps_the_page_small_and_keeps_the_peak_and_the_rare_state)
{
    write_trace("t", "", "");
    shell(
        "awk 'BEGIN { for (i = 0; i < 20000; i++) { t = i * 1000;"
        "print t, \"raise 0 0 0\"; print t, \"enter 0 0 0\"; print t, \"mode 1\", i * i %% 7 %% 3;"
        "if (i == 15001) { print t, \"park 1 1\"; print t + 1, \"resume 1 1\" }"
        "print t + 2, \"occupancy 0\", i * 7919 %% 16000;"
        "print t + (i == 12345 ? 777 : 10 + i %% 97), \"exit 0 0 0\" } print t + 999, \"end\" }' "
        ">> t");
    unsigned copies = _i == 0 ? 1 : 30;
    ck_assert_int_eq(shell("irqsim report $(yes t | head -%u) --html r.html", copies).status, 0);
    ck_assert_uint_lt(strlen(read_file("r.html")), 2000000);
    const char *each = text_of("%u\n", copies);
    ck_assert_str_eq(
        shell("grep -c 'data-name=\"response\" data-values=\"[^\"]*,12\\.[0-9]*,777 ' r.html").out,
        each);
    ck_assert_str_eq(shell("grep -c ',parked\"' r.html").out, each);
}

START_TEST(a_trace_with_no_events_still_gives_a_page)
{
    write_trace("t", "", "0 end");
    ck_assert_int_eq(shell("irqsim report t --html r.html").status, 0);
    assert_contains(read_file("r.html"), "no response of control.tick was seen");
    ck_assert_int_eq(shell("grep -E '[-MLHV ,]nan' r.html").status, 1);
}

START_TEST(the_report_never_replaces_a_trace)
{
    write_sample("t", "");
    write_sample("alone", "");
    ck_assert_int_eq(shell("irqsim report t --html ./t").status, 2);
    ck_assert_int_eq(shell("irqsim report t --baseline alone --html alone").status, 2);
    ck_assert_int_eq(shell("irqsim diff t alone").status, 0);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_page_refers_to_nothing_outside_itself);
    tcase_add_loop_test(tests, thinning_keeps_the_page_small_and_keeps_the_peak_and_the_rare_state,
                        0, 2);
    tcase_add_test(tests, a_trace_with_no_events_still_gives_a_page);
    tcase_add_test(tests, the_report_never_replaces_a_trace);
}
