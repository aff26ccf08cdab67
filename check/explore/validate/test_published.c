/* The shipped model against the published figures: no error may grow past its recorded bound. */
#include "support/support.h"

START_TEST(every_modelled_figure_has_a_credit_and_keeps_its_bound)
{
    struct outcome outcome = shell("irqsim validate --json");
    ck_assert_msg(outcome.status < 2, "%s", outcome.err);
    int status = outcome.status;
    outcome.status = 0;
    json_t *figures = json_at(json_of(outcome), "figures");
    ck_assert_uint_gt(json_array_size(figures), 30);
    for (size_t i = 0; i < json_array_size(figures); i++) {
        json_t *figure = json_array_get(figures, i);
        ck_assert(json_is_string(json_at(figure, "credit")));
        if (number_at(figure, "seeds") > 0)
            ck_assert_msg(json_is_true(json_at(figure, "bound.met")), "%s", json_dumps(figure, 0));
    }
    ck_assert_int_eq(status, 0);
}
END_TEST

START_TEST(the_accuracy_page_shows_what_the_command_gives)
{
    const char *mend = "run irqsim validate --plot docs/images/accuracy.svg, paste its table into "
                       "docs/accuracy.md, and check the page's prose";
    const char *out = shell("irqsim validate --plot plot.svg").out;
    g_auto(GStrv) page = g_strsplit(read_file(source_path("docs/accuracy.md")), "```", 3);
    ck_assert_uint_eq(g_strv_length(page), 3);
    g_auto(GStrv) parts = g_strsplit(page[1] + strlen("text\n"), "\n\n", 0);
    ck_assert_uint_eq(g_strv_length(parts), 2); /* the table, and the totals */
    ck_assert_msg(strstr(out, text_of("\n\n%s\n\n", parts[0])) && strstr(out, parts[1]),
                  "the table is out of date: %s", mend);
    ck_assert_msg(shell("cmp plot.svg \"$SOURCE/docs/images/accuracy.svg\"").status == 0,
                  "the plot is out of date: %s", mend);
}
END_TEST

START_TEST(a_worse_platform_is_caught)
{
    write_file("slow.yaml", "format: 1\nname: slow\nparameters: {gic.read: 400ns}\n");
    struct outcome outcome = shell("irqsim validate --only sgi-native --platform slow.yaml");
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.out, "FAILED: 1 error is past its bound");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_set_timeout(tests, 300);
    tcase_add_test(tests, every_modelled_figure_has_a_credit_and_keeps_its_bound);
    tcase_add_test(tests, the_accuracy_page_shows_what_the_command_gives);
    tcase_add_test(tests, a_worse_platform_is_caught);
}
