#include "analysis/compare/comparison.h"
#include "trace/sample.h"

/* One job of tick that takes `response_ns` of its 1000, while the logger gets `served` of two. */
static void write_run(const char *name, unsigned response_ns, unsigned served)
{
    write_trace(name, text_of("s/graded/%s/", name),
                text_of("0 raise 0 0 0;0 enter 0 0 0;0 raise 1 0 1;0 %s 1 0 1;0 raise 1 0 1;"
                        "0 %s 1 0 1;%u exit 0 0 0;9000 end",
                        served > 0 ? "enter" : "drop", served > 1 ? "enter" : "drop", response_ns));
}

static void write_runs(void)
{
    write_run("late", 1001, 2);
    write_run("later", 2000, 2);
    write_run("fair", 900, 1);
    write_run("quick", 800, 1);
    write_run("harsh", 100, 0);
}

static const char *const verdicts[][2] = {
    {"late fair harsh",
     "Of the 2 policies that meet every deadline, 'fair' keeps the most service"},
    {"harsh fair quick",
     "Of the 3 policies that meet every deadline, 'quick' keeps the most service"},
    {"late harsh", "Only 'harsh' meets every deadline"},
    {"later late", "No policy meets every deadline; 'late' comes nearest, missing 1 deadline"},
    {"fair", "'fair' meets every deadline"},
    {"late", "'late' misses 1 deadline"},
    {"./fair fair fair",
     "Of the 3 policies that meet every deadline, './fair' keeps the most service"},
};

START_TEST(deadlines_come_first_then_service_then_response)
{
    write_runs();
    json_t *json = json_of(shell("irqsim report %s --json", verdicts[_i][0]));
    ck_assert_str_eq(text_at(json, "verdict.headline"), verdicts[_i][1]);
}

START_TEST(a_miss_with_one_seed_rules_a_policy_out)
{
    write_runs();
    json_t *runs = json_at(json_of(shell("irqsim report fair late harsh --json")), "policies");
    struct rivals rivals = rivals_new();
    rivals_add(&rivals, "lucky", json_incref(json_at(runs, "fair")), NULL);
    rivals_add(&rivals, "lucky", json_incref(json_at(runs, "late")), NULL);
    rivals_add(&rivals, "sure", json_incref(json_at(runs, "harsh")), NULL);
    rivals_add(&rivals, "sure", json_incref(json_at(runs, "harsh")), NULL);
    json_auto_t *json = comparison_json(&rivals);
    ck_assert(json_is_false(json_at(json, "figures.lucky.meets_deadlines")));
    ck_assert_str_eq(text_at(json, "verdict.best"), "sure");
    rivals_clear(&rivals);
}

START_TEST(slowdown_needs_a_baseline)
{
    write_runs();
    ck_assert(json_is_null(
        json_at(json_of(shell("irqsim report fair --json")), "figures.fair.slowdown")));
    json_t *json = json_of(shell("irqsim report fair --baseline harsh --json"));
    ck_assert_double_eq(number_at(json, "figures.fair.slowdown"), 9);
}

START_TEST(a_verdict_on_a_truncated_trace_says_so)
{
    write_runs();
    struct outcome outcome = shell("sed -i '$d' fair; irqsim report fair late");
    ck_assert_int_eq(outcome.status, 0);
    assert_contains(outcome.err, "truncated");
    assert_contains(outcome.out, "incomplete");
}

START_TEST(what_a_log_with_no_raises_cannot_tell_is_not_made_up)
{
    write_runs();
    shell("grep -v ' raise ' quick > log");
    json_t *json = json_of(shell("irqsim report log fair --json"));
    ck_assert(json_is_null(json_at(json, "figures.quick.service_kept")));
    ck_assert_str_eq(text_at(json, "verdict.best"), "fair");
    assert_contains(text_at(json, "verdict.detail"), "'quick' is judged on an incomplete trace");
    json = json_of(shell("irqsim report log --reference late --json"));
    ck_assert_double_eq(number_at(json, "figures.quick.service_kept"), 0.5);
    assert_contains(shell("irqsim diff quick log | tr -s ' '").out, "response_ns.max 800 ns -\n");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, what_a_log_with_no_raises_cannot_tell_is_not_made_up);
    tcase_add_loop_test(tests, deadlines_come_first_then_service_then_response, 0,
                        G_N_ELEMENTS(verdicts));
    tcase_add_test(tests, a_miss_with_one_seed_rules_a_policy_out);
    tcase_add_test(tests, slowdown_needs_a_baseline);
    tcase_add_test(tests, a_verdict_on_a_truncated_trace_says_so);
}
