#include "trace/sample.h"

#define COMPARE "irqsim compare \"$SOURCE/check/analysis/compare/rivals.scn\" "
#define RUN "irqsim run \"$SOURCE/check/analysis/compare/rivals.scn\" "

START_TEST(service_and_verdict_are_what_the_scenario_works_out)
{
    json_t *json = json_of(shell(COMPARE "--json"));
    ck_assert_double_eq(number_at(json, "figures.silent.service_kept"), 0);
    ck_assert_double_eq(number_at(json, "figures.half.service_kept"), 0.5);
    ck_assert_double_eq(number_at(json, "figures.graded.vms.logger.service_kept"), 0.6);
    ck_assert_double_eq_tol(number_at(json, "figures.graded.longest_blackout_ns"), 7.8e6, 0.1e6);
    ck_assert_double_eq_tol(number_at(json, "figures.half.slowdown"), 1, 0.02);
    ck_assert_double_eq(number_at(json, "baseline.vms.logger.irqs.b.delivered"), 0);
    ck_assert_uint_eq(json_array_size(json_at(json, "verdict.meeting")), 3);
    ck_assert_str_eq(text_at(json, "verdict.best"), "graded");
}

START_TEST(each_policy_has_the_summary_of_run_whatever_the_number_of_jobs)
{
    struct outcome serial = shell(COMPARE "--json --seed 7 -j 1");
    ck_assert_str_eq(serial.out, shell(COMPARE "--json --seed 7 -j 4").out);
    ck_assert(json_equal(json_at(json_of(serial), "policies.graded"),
                         json_of(shell(RUN "--json --seed 7 --policy graded"))));
}

START_TEST(arrivals_are_identical_and_stored_traces_give_the_same_report)
{
    struct outcome live = shell(COMPARE "--traces 'kept here' --html live.html --json");
    const char *raises = shell("grep -h ' raise 1' kept*/graded.trace").out;
    ck_assert_uint_gt(strlen(raises), 80 * 15);
    ck_assert_str_eq(raises, shell("grep -h ' raise 1' kept*/half.trace").out);
    struct outcome stored =
        shell("cd kept* && irqsim report silent.trace graded.trace half.trace --json "
              "--baseline alone.baseline --reference no-policy.reference --html ../stored.html");
    ck_assert(json_equal(json_of(live), json_of(stored)));
    ck_assert_int_eq(shell("cmp live.html stored.html").status, 0);
}

START_TEST(the_other_outputs_may_lie_in_a_new_directory_of_traces)
{
    ck_assert_int_eq(shell(COMPARE "--traces new --html new/r.html --csv new/r.csv").status, 0);
    assert_contains(read_file("new/r.html"), "graded");
    assert_contains(read_file("new/r.csv"), "graded");
}
END_TEST

START_TEST(a_deadline_that_never_came_up_is_neither_met_nor_absent)
{
    write_file("s.scn", "duration: 1ms\nvms: {a: {criticality: QM, cpus: [0], irqs:\n"
                        "  {t: {source: timer, period: 1s, offset: 2ms, deadline: 1ms}}}}\n");
    assert_contains(shell("irqsim compare s.scn").out, "No job with a deadline was raised");
}
END_TEST

START_TEST(interference_shows_as_slowdown_against_the_vm_alone)
{
    json_t *json =
        json_of(shell("irqsim compare \"$SOURCE/scenarios/paper-degradation.scn\" --json "
                      "--policy solo --policy dm0 --set duration=20ms"));
    ck_assert_uint_eq(json_object_size(json_at(json, "policies")), 2);
    ck_assert_double_eq_tol(number_at(json, "figures.solo.slowdown"), 1, 0.05);
    ck_assert_double_gt(number_at(json, "figures.dm0.slowdown"), 4); /* the paper has 6.99 */
    assert_contains(text_at(json, "verdict.headline"), "No job has a deadline; 'solo' protects");
}

START_TEST(a_deadline_of_any_vm_counts)
{
    const char *strict = "--set vms.logger.irqs.a.deadline=1ms";
    struct outcome outcome = shell(COMPARE "%s --fail-on-miss", strict);
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.out,
                    "No policy meets every deadline; 'graded' comes nearest, missing 32");
    ck_assert_int_eq(shell(COMPARE "%s", strict).status, 0);
    ck_assert_int_eq(shell(COMPARE "--fail-on-miss").status, 0);
}

START_TEST(several_seeds_give_a_spread)
{
    json_t *json = json_of(shell(COMPARE "--json --seeds 3 --seed 5 --policy half"));
    ck_assert_double_eq(number_at(json, "policies.half.spread.seeds.2"), 7);
    ck_assert_double_eq(number_at(json, "figures.half.spread.service_kept.min"), 0.5);
    assert_contains(shell(COMPARE "--seeds 2 --policy half").out, "This is over 2 seeds");
}

START_TEST(csv_has_a_row_for_each_policy_and_names_stay_text)
{
    const char *cells = "awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }"
                        "{ print $1, $at[\"best\"], $at[\"vms.logger.service_kept\"] }'";
    struct outcome outcome =
        shell("sed 's/half:/\"=1+1\":/' \"$SOURCE/check/analysis/compare/rivals.scn\" > s.scn &&"
              "irqsim compare s.scn --csv - | tr -d '\"' | %s",
              cells);
    ck_assert_str_eq(outcome.out, "silent 0 0\ngraded 1 0.6\n'=1+1 0 0.5\n");
}

static const char *const refusals[][2] = {
    {"--policy hlaf", "half"},
    {"--html s.scn", "input"},
    {"--html out --csv out", "give each its own"},
    {"--csv - --json", "only one result"},
    {"--html out --set duration=5", "unit"},
};

START_TEST(a_refused_comparison_changes_no_file)
{
    const char *before = shell("cp \"$SOURCE/check/analysis/compare/rivals.scn\" s.scn; cat *").out;
    struct outcome outcome = shell("irqsim compare s.scn %s", refusals[_i][0]);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, refusals[_i][1]);
    ck_assert_str_eq(shell("ls -A").out, "s.scn\n");
    ck_assert_str_eq(read_file("s.scn"), before);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, service_and_verdict_are_what_the_scenario_works_out);
    tcase_add_test(tests, each_policy_has_the_summary_of_run_whatever_the_number_of_jobs);
    tcase_add_test(tests, arrivals_are_identical_and_stored_traces_give_the_same_report);
    tcase_add_test(tests, the_other_outputs_may_lie_in_a_new_directory_of_traces);
    tcase_add_test(tests, a_deadline_that_never_came_up_is_neither_met_nor_absent);
    tcase_add_test(tests, interference_shows_as_slowdown_against_the_vm_alone);
    tcase_add_test(tests, a_deadline_of_any_vm_counts);
    tcase_add_test(tests, several_seeds_give_a_spread);
    tcase_add_test(tests, csv_has_a_row_for_each_policy_and_names_stay_text);
    tcase_add_loop_test(tests, a_refused_comparison_changes_no_file, 0, G_N_ELEMENTS(refusals));
}
