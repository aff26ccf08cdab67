/* The paper's experiment with real programs, against the same with described work. */
#include "cosim.h"

#define CONTROL "vms.asil-d.irqs.control"

static json_t *run(const char *kind, const char *options)
{
    return json_of(
        shell("irqsim run \"$SOURCE/scenarios/%s-degradation.scn\" --json %s", kind, options));
}

static void assert_agree(json_t *real, json_t *described, const char *figure)
{
    ck_assert_double_eq_tol(number_at(real, figure) / number_at(described, figure), 1, 0.1);
}

static const char *const held[] = {"solo", "dm0", "dm1", "dm2", "dm3", "fail-safe"};

START_TEST(each_held_mode_takes_as_long_as_described)
{
    const char *options = text_of("--policy %s --set duration=35ms", held[_i]);
    assert_agree(run("cosim", options), run("paper", options), CONTROL ".execution_ns.mean");
}

START_TEST(so_does_each_mode_of_the_graded_policy)
{
    json_t *real = run("cosim", "--set duration=150ms");
    json_t *described = run("paper", "--set duration=150ms");
    const char *const modes[] = {"0", "1", "2", "3", "fail_safe"};
    for (size_t i = 0; i < G_N_ELEMENTS(modes); i++)
        assert_agree(real, described, text_of(CONTROL ".by_mode.%s.execution_ns.mean", modes[i]));
}

START_TEST(the_guests_own_timing_agrees_with_the_trace)
{
    json_t *summary = run("cosim", text_of("--policy %s --trace run.trace --set duration=%s",
                                           held[_i], _i ? "80ms" : "15ms"));
    struct outcome mean =
        shell("awk '$3 == 0 && $2 == \"enter\" {start = $1} $3 == 0 && $2 == \"exit\" && n++ < 16 "
              "{sum += $1 - start} END {print int(sum / 16)}' run.trace");
    ck_assert_double_eq_tol(
        printed(summary, "asil-d", "jobs 1-16: mean") / g_ascii_strtod(mean.out, NULL), 1, 0.01);
}

void add_tests(TCase *tests)
{
    need_cosimulation();
    tcase_add_loop_test(tests, each_held_mode_takes_as_long_as_described, 0, G_N_ELEMENTS(held));
    tcase_add_test(tests, so_does_each_mode_of_the_graded_policy);
    tcase_add_loop_test(tests, the_guests_own_timing_agrees_with_the_trace, 0, 2);
}
