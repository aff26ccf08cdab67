#include "support/support.h"

static double execution_of(json_t *json, const char *figure, const char *bar)
{
    return number_at(json, text_of("figures.%s.%s.execution_ns", figure, bar));
}

START_TEST(one_command_draws_the_three_figures_in_the_order_of_the_paper)
{
    json_t *json = json_of(shell("irqsim figures -o 'new/dir' --json --set duration=70ms"));
    static const char *const rising[][3] = {
        {"1", "solo", "1 CPU"},
        {"1", "1 CPU", "3 CPUs"},
        {"6", "fail-safe", "DM3"},
        {"6", "DM3", "DM2"},
        {"6", "DM2", "DM1"},
        {"6", "DM1", "DM0"},
        {"7", "alone, IRQ coloring", "alone, cache coloring"},
        {"7", "interfered, IRQ coloring", "interfered"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rising); i++)
        ck_assert_double_lt(execution_of(json, rising[i][0], rising[i][1]),
                            execution_of(json, rising[i][0], rising[i][2]));
    ck_assert_double_eq(number_at(json, "figures.1.3 CPUs.paper_slowdown"), 2.48);
    ck_assert_double_eq(number_at(json, "figures.6.solo.paper_execution_ns"), 547e3);
    ck_assert_double_eq(number_at(json, "figures.6.DM3.paper_execution_ns"), 1114e3);
    ck_assert_str_eq(shell("cd new/dir; for f in *; do echo $f $(grep -o '<rect x' $f | wc -l); "
                           "done | LC_ALL=C sort")
                         .out,
                     "figure-1.svg 9\nfigure-6.svg 12\nfigure-7.svg 24\nfigures.html 45\n");
}

START_TEST(a_failed_run_leaves_no_directory)
{
    ck_assert_int_eq(shell("irqsim figures -o out --set duration=1").status, 2);
    ck_assert_str_eq(shell("ls -A").out, "");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, one_command_draws_the_three_figures_in_the_order_of_the_paper);
    tcase_add_test(tests, a_failed_run_leaves_no_directory);
}
