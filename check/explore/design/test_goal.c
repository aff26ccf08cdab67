/* How one run is judged, on summaries written by hand. */
#include "explore/design/goal.h"
#include "support/support.h"

static const char scenario_text[] =
    "format: 1\nduration: 1s\nvms:\n"
    "  a: {criticality: ASIL-D, cpus: [0], irqs: {t: {source: timer, period: 10ms, deadline: "
    "1ms}}}\n"
    "  b: {criticality: ASIL-B, cpus: [1], irqs: {t: {source: timer, period: 10ms, min_rate: "
    "50Hz}}}\n"
    "  c: {criticality: QM, cpus: [2], irqs: {t: {source: timer, period: 10ms}}}\n";

static struct scenario *scenario;
static struct goal goal;
static struct reading readings[3];

static json_t *summary_of(double worst_ns, unsigned misses, unsigned b_jobs, unsigned c_jobs)
{
    static const char other[] = "\"%s\": {\"irqs\": {\"t\": {\"value\": 1, \"raised\": 100, "
                                "\"delivered\": %u, \"merged\": %u}}}";
    return json_of((struct outcome){
        .out = text_of("{\"vms\": {\"a\": {\"irqs\": {\"t\": {\"raised\": 100, \"delivered\": 100, "
                       "\"worst_response_ns\": %.0f, \"deadline_misses\": %u, "
                       "\"deadline_ns\": 1e6, "
                       "\"execution_ns\": {\"count\": 100, \"mean\": %.0f}}}}, %s, %s}}",
                       worst_ns, misses, worst_ns / 2, text_of(other, "b", b_jobs, 100 - b_jobs),
                       text_of(other, "c", c_jobs, 100 - c_jobs))});
}

static void set_goal(double miss_rate, double slowdown)
{
    struct fault fault = {0};
    scenario = scenario_parse("s.scn", scenario_text, strlen(scenario_text), NULL, &fault);
    ck_assert_msg(scenario, "%s", fault.text);
    goal = (struct goal){
        .scenario = scenario, .margin = 0.2, .miss_rate = miss_rate, .slowdown = slowdown};
    ck_assert(goal_complete(&goal, summary_of(0, 0, 100, 100), &fault));
}

static double stress_of(unsigned requirement, const json_t *summary)
{
    struct trial trial = trial_as_written(scenario);
    goal_judge(&goal, &trial, summary, summary_of(400e3, 0, 0, 0), readings);
    return readings[requirement].stress;
}

START_TEST(the_margin_comes_off_the_deadline_and_a_lost_job_is_a_miss)
{
    set_goal(0, 0);
    ck_assert_double_eq_tol(stress_of(0, summary_of(400e3, 0, 100, 100)), 0.5, 1e-9);
    ck_assert_double_eq_tol(stress_of(0, summary_of(1000e3, 0, 100, 100)), 1.25, 1e-9);
    ck_assert_double_gt(stress_of(0, summary_of(400e3, 1, 100, 100)), 1);
}
END_TEST

START_TEST(a_miss_rate_replaces_the_worst_response)
{
    set_goal(0.05, 0);
    ck_assert_double_eq_tol(stress_of(0, summary_of(9e6, 4, 100, 100)), 0.8, 1e-9);
    ck_assert_double_gt(stress_of(0, summary_of(2e6, 6, 100, 100)), 1);
    ck_assert_double_eq_tol(readings[0].value, 0.06, 1e-9);
}
END_TEST

/* A margin of 20 % on 2x allows 1.8x. */
START_TEST(the_margin_comes_off_what_a_slowdown_adds)
{
    set_goal(0, 2);
    ck_assert_double_eq_tol(stress_of(1, summary_of(720e3, 0, 100, 100)), 1, 1e-9);
    ck_assert_double_eq_tol(readings[1].value, 1.8, 1e-9);
}
END_TEST

START_TEST(a_minimum_rate_is_exact_and_is_not_asked_of_a_storming_vm)
{
    set_goal(0, 0);
    ck_assert_double_le(stress_of(1, summary_of(0, 0, 50, 0)), 1);
    ck_assert_double_gt(stress_of(1, summary_of(0, 0, 49, 0)), 1);
    struct trial storm = trial_as_written(scenario);
    storm.storming[1] = 1;
    goal_judge(&goal, &storm, summary_of(0, 0, 0, 0), NULL, readings);
    ck_assert(readings[0].judged && !readings[1].judged);
}
END_TEST

START_TEST(a_little_of_a_more_critical_vm_outweighs_all_of_a_less_critical_one)
{
    set_goal(0, 0);
    json_t *all = summary_of(0, 0, 100, 100);
    ck_assert_double_eq(goal_score(&goal, all, all), 1);
    ck_assert_double_gt(goal_score(&goal, summary_of(0, 0, 100, 0), all),
                        goal_score(&goal, summary_of(0, 0, 98, 100), all));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_margin_comes_off_the_deadline_and_a_lost_job_is_a_miss);
    tcase_add_test(tests, a_miss_rate_replaces_the_worst_response);
    tcase_add_test(tests, the_margin_comes_off_what_a_slowdown_adds);
    tcase_add_test(tests, a_minimum_rate_is_exact_and_is_not_asked_of_a_storming_vm);
    tcase_add_test(tests, a_little_of_a_more_critical_vm_outweighs_all_of_a_less_critical_one);
}
