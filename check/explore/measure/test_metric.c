/* Figures worked out from summaries. */
#include "explore/measure/metric.h"
#include "support/support.h"

/* The value, or the fault. */
static const char *value_of(const char *text)
{
    static const char *const names[] = {"a", "b-2", NULL};
    struct platform platform = {.cpu_hz = 1200000000};
    json_t *a =
        json_loads("{\"vm-1\": {\"t_ns\": {\"count\": 2, \"mean\": 30}, \"it's.x\": 4}, "
                   "\"none\": {\"count\": 0, \"mean\": 0}, \"list\": [5, 7], \"by_mode\": {}}",
                   0, NULL);
    json_t *b = json_loads("{\"n\": 10}", 0, NULL);
    struct metric_input inputs[] = {{a, &platform}, {b, &platform}};
    struct fault fault = {0};
    double value = 0;
    struct metric *metric = metric_parse(text, (struct metric_scope){names, 0, "a"}, &fault);
    bool done = metric && metric_value(metric, inputs, &value, &fault);
    metric_free(metric);
    json_decref(a);
    json_decref(b);
    return done ? text_of("=%g.", value) : text_of("%s", fault.text);
}

static const char *const cases[][2] = {
    {"vm-1.t_ns.mean", "=30."},
    {"vm-1.t_ns.mean / b-2:n", "=3."},
    {"2 + 3 * 4", "=14."},
    {"(2 + 3) * 4", "=20."},
    {"20 - 5 - 3", "=12."},
    {"24 / 4 / 2", "=3."},
    {"vm-1.'it''s.x' + list.1", "=11."},
    {"platform.cpu.clock / 1e9", "=1.2."},
    {"none.mean", "=nan."},
    {"by_mode.2.execution_ns.mean", "=nan."},
    {"by_mode.failsafe.count", "has no 'failsafe'"},
    {"1 / none.count", "=nan."},
    {"", "it ends where a number or a path"},
    {"(1 + 2", "it ends where ')'"},
    {"1 2", "expected +, -, * or / at '2'"},
    {"'open", "a closing quote"},
    {"c:n", "there is no run 'c'"},
    {"vm-1.t_ns.maen", "did you mean 'mean'?"},
    {"vm-1.t_ns", "'t_ns' is not a number"},
    {"platform.cpu.speed", "no parameter 'cpu.speed'"},
    {"(((((((((((((((((1)))))))))))))))))", "nest over 16 deep"},
};

START_TEST(a_metric_gives_its_value_or_says_what_is_wrong)
{
    assert_contains(value_of(cases[_i][0]), cases[_i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_metric_gives_its_value_or_says_what_is_wrong, 0,
                        G_N_ELEMENTS(cases));
}
