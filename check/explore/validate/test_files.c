/* irqsim validate on a user's measurements, against a timer that fires exactly 10 times. */
#include "support/support.h"

static const char scenario[] =
    "format: 1\nduration: 10ms\nvms:\n  a:\n    criticality: QM\n    cpus: [0]\n    irqs:\n"
    "      t: {source: timer, period: 1ms, offset: 1us, work: [{op: compute, time: 500us}]}\n"
    "      j: {source: pl, line: 0, period: 1ms, jitter: 400us}\n";

#define RAISED "metric: vms.a.irqs.t.raised"

static struct outcome validate(const char *run, const char *measurement, const char *options)
{
    write_file("a.scn", scenario);
    write_file("m.yaml", text_of("format: 1\nsources: {lab: Our <lab>}\n"
                                 "runs:\n  r: {scenario: a.scn, %s}\nmeasurements:\n  m: {%s}\n",
                                 run, measurement));
    return shell("irqsim validate m.yaml %s", options);
}

static const struct {
    const char *measurement;
    int status;
    const char *row;
} judged[] = {
    {"use: fit, board: 8, bound: 25%, " RAISED, 0, "+25.0 %     5 %   25 %  off target"},
    {"use: fit, board: 8, bound: 24 %, " RAISED, 1, "PAST BOUND"},
    {"use: Predict, board: 12.5, bound: 19%, " RAISED, 1, "-20.0 %    15 %"},
    {"use: predict, board: 100, " RAISED, 0, "0 of 1 predicted figures are on target"},
    {"use: context, board: 20, bound: 2x, " RAISED, 0, "-50.0 %"},
    {"use: context, board: 21, bound: 2x, " RAISED, 1, "PAST BOUND"},
    {"use: context, board: 4.9, bound: 2x, " RAISED, 1, "PAST BOUND"},
    {"use: predict, board: 0, scale: 50, " RAISED, 0, "+20.0 %"},
    {"use: context, below: 11, bound: 0%, " RAISED, 0, " agrees"},
    {"use: context, above: 11, " RAISED, 0, "disagrees"},
    {"use: context, above: 11, bound: 0%, " RAISED, 1, "PAST BOUND"},
    {"use: fit, board: 0.01 s, bound: 0%, source: lab, metric: simulated_ns", 0, "Our <lab>"},
    {"use: fit, board: 10_000µs, bound: 0%, metric: simulated_ns", 0, "10000 µs  10000 µs"},
    {"use: fit, board: 1us, bound: 900%, metric: vms.a.background.pass_ns.mean", 1, "PAST BOUND"},
    {"use: context, board: 1us, note: why not", 0, "not modelled"},
};

START_TEST(an_error_is_judged_by_its_target_and_its_bound)
{
    struct outcome outcome = validate("", judged[_i].measurement, "");
    ck_assert_msg(outcome.status == judged[_i].status, "%s%s", outcome.out, outcome.err);
    assert_contains(outcome.out, judged[_i].row);
}
END_TEST

static const char *const refusals[][3] = {
    {"", "use: fit, board: 1, metrc: x", "did you mean 'metric'?"},
    {"", "use: fit, board: 1", "metric"},
    {"", "board: 1, " RAISED, "use"},
    {"", "use: fit, board: 0, " RAISED, "m.yaml:6:24: board: an error cannot be a share of 0"},
    {"", "use: fit, board: '1,5', " RAISED, "is ambiguous"},
    {"", "use: fit, board: -1, " RAISED, "not a plain number"},
    {"", "use: fit, board: 1, below: 2, " RAISED, "only one of"},
    {"", "use: fit, board: 500, metric: simulated_ns", "give the value in ns, us, ms or s"},
    {"", "use: fit, board: 1, bound: 5, " RAISED, "as 5%, or a factor"},
    {"", "use: fit, board: 1, source: labs, " RAISED, "did you mean 'lab'?"},
    {"", "use: fit, board: 1, run: s, " RAISED, "'s' is not under 'runs'"},
    {"", "use: fit, board: 1, metric: vms.b.x", "m.yaml:6:35: metric: the summary has no 'b'"},
    {"policy: p", "use: fit, board: 1, " RAISED, "m.yaml:4:6: "},
    {"idle: [b]", "use: fit, board: 1, " RAISED, "the scenario has no VM 'b'"},
    {"set: {duraton: 1ms}", "use: fit, board: 1, " RAISED, "did you mean 'duration'?"},
    {"seeds: 101", "use: fit, board: 1, " RAISED, "100"},
};

START_TEST(a_refusal_names_the_place_and_the_cause)
{
    struct outcome outcome = validate(refusals[_i][0], refusals[_i][1], "");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "m.yaml:");
    assert_contains(outcome.err, refusals[_i][2]);
}
END_TEST

static double model_of(const char *run, const char *metric, const char *options)
{
    const char *measurement = text_of("use: fit, board: 1 ns, metric: %s", metric);
    return number_at(json_of(validate(run, measurement, text_of("--json %s", options))),
                     "figures.0.model");
}

START_TEST(a_run_can_change_its_scenario)
{
    ck_assert_double_eq(model_of("set: {duration: 4ms}", "vms.a.irqs.t.raised", ""), 4);
    ck_assert_double_eq(model_of("idle: [a]", "vms.a.irqs.t.raised", ""), 0);
}
END_TEST

START_TEST(a_platform_replaces_all_but_what_the_run_sets)
{
    write_file("p.yaml", "format: 1\nname: p\nparameters: {cpu.clock: 1GHz, bus.clock: 400MHz}\n");
    ck_assert_double_eq(model_of("set: {platform.bus.clock: 300MHz}",
                                 "platform.cpu.clock + platform.bus.clock", "--platform p.yaml"),
                        1.3e9);
}
END_TEST

START_TEST(seeds_give_the_mean_and_range_of_single_runs)
{
    const char *metric = "vms.a.irqs.j.latency_ns.mean";
    double first = model_of("", metric, "");
    double second = model_of("set: {seed: 2}", metric, "");
    ck_assert_double_ne(first, second);
    ck_assert_double_eq(model_of("", metric, "--seed 2"), second);
    json_t *json = json_of(
        validate("", text_of("use: fit, board: 1ns, metric: %s", metric), "--seeds 2 --json"));
    ck_assert_double_eq_tol(number_at(json, "figures.0.model"), (first + second) / 2, 1e-6);
    ck_assert_double_eq(number_at(json, "figures.0.model_min"), MIN(first, second));
    ck_assert_double_eq(number_at(json, "figures.0.model_max"), MAX(first, second));
}
END_TEST

START_TEST(the_plot_keeps_text_as_text_and_spares_the_inputs)
{
    const char *measurement = "description: <b>, use: fit, board: 8, " RAISED;
    ck_assert_int_eq(validate("", measurement, "--plot p.svg").status, 0);
    assert_contains(read_file("p.svg"), "&lt;b&gt;");
    ck_assert_int_eq(validate("", measurement, "--plot a.scn").status, 2);
    ck_assert_str_eq(read_file("a.scn"), scenario);
    assert_contains(validate("", measurement, "--only n").err, "there is no measurement 'n'");
    assert_contains(validate("", measurement, "--use predict").err, "no measurement is left");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_error_is_judged_by_its_target_and_its_bound, 0,
                        G_N_ELEMENTS(judged));
    tcase_add_loop_test(tests, a_refusal_names_the_place_and_the_cause, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, a_run_can_change_its_scenario);
    tcase_add_test(tests, a_platform_replaces_all_but_what_the_run_sets);
    tcase_add_test(tests, seeds_give_the_mean_and_range_of_single_runs);
    tcase_add_test(tests, the_plot_keeps_text_as_text_and_spares_the_inputs);
}
