/* Files as the first release wrote or read them, which every later one must read. None of them may
 * be changed. check/scenario has the values of the scenario and of the platform file.
 *
 * The trace is the model's first 20 ms of two-lines.scn, and the log is the whole of it in Bao
 * under QEMU, not on a board. */
#include "support/support.h"

#define IN_COMPAT "cd \"$SOURCE/check/compat\" && irqsim "

START_TEST(the_scenario_runs_under_each_policy_on_its_platform)
{
    json_t *policies = json_at(json_of(shell(IN_COMPAT "compare format1.scn --json")), "policies");
    ck_assert_uint_eq(json_object_size(policies), 6);
    const char *name = NULL;
    json_t *summary = NULL;
    /* Every 2 ms, from 2 ms to before 20 ms. */
    json_object_foreach (policies, name, summary)
        ck_assert_double_eq(number_at(summary, "vms.brakes.irqs.control.delivered"), 9);
}

/* The lines take turns until ten deliveries mask the first; ten more mask the second. */
START_TEST(the_trace_gives_its_figures)
{
    json_t *vms =
        json_at(json_of(shell(IN_COMPAT "report format1.trace --json")), "policies.graded.vms");
    ck_assert_double_eq(number_at(vms, "critical.irqs.clock.delivered"), 20);
    ck_assert_double_eq(number_at(vms, "critical.irqs.clock.execution_ns.min"), 20000);
    ck_assert_double_eq(number_at(vms, "noisy.irqs.first.raised"), 20);
    ck_assert_double_eq(number_at(vms, "noisy.irqs.first.delivered"), 5);
    ck_assert_double_eq(number_at(vms, "noisy.irqs.second.delivered"), 15);
}

/* Filters that save the log as a terminal or an editor might. */
static const char *const savings[] = {
    "cat", "sed '1s/^/\\xef\\xbb\\xbf/'", "iconv -t UTF-16", "sed 's/\\r*$/  \\r/'", "head -c -1",
};

START_TEST(the_log_replays_however_it_was_saved)
{
    json_t *result =
        json_of(shell("LC_ALL=C %s < \"$SOURCE/check/compat/format1.log\" > saved.log && "
                      "irqsim crosscheck \"$SOURCE/check/compat/two-lines.scn\" saved.log --json",
                      savings[_i]));
    ck_assert_str_eq(json_string_value(json_at(result, "logic.verdict")), "identical");
    ck_assert_double_eq(number_at(result, "log.whole_lines"), 994); /* grep -c irqsim1 */
    ck_assert_double_eq(number_at(result, "log.damaged_lines"), 0);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_scenario_runs_under_each_policy_on_its_platform);
    tcase_add_test(tests, the_trace_gives_its_figures);
    tcase_add_loop_test(tests, the_log_replays_however_it_was_saved, 0, G_N_ELEMENTS(savings));
}
