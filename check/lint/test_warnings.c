#include "lint/lint.h"
#include "support/support.h"

#define COMPUTE(time) "work: [{op: compute, time: " time "}]"
#define PL(line, rest) "{source: pl, line: " #line ", " rest "}"
#define COLORING(rest, modes) "kind: irq-coloring, period: 10ms, " rest "modes: {qm: " modes "}"

/* The interrupts of a QM VM on CPUs 1 and 2, a policy, and the one warning that is due, or "". */
static const char *const cases[][3] = {
    {"a: " PL(0, "period: 1ms, " COMPUTE("600us")) ", b: " PL(1, "period: 2ms, " COMPUTE("1ms")),
     "kind: none", "overload: CPU 1 of VM 'qm' is overloaded: its handlers need at least 110 %"},
    {"a: " PL(0, "period: 1ms, " COMPUTE("600us")) ", b: " PL(
         1, "cpu: 2, period: 2ms, " COMPUTE("1ms")),
     "kind: none", ""},
    {"a: " PL(0, "group: g, period: 1ms, " COMPUTE("2ms")) ", b: " PL(1, "group: g"), "kind: none",
     ""},

    /* At one priority, the lower ID goes first. */
    {"a: " PL(0, "period: 1ms, " COMPUTE("1ms")) ", b: " PL(1, "period: 1ms"), "kind: none",
     "starved: 'b' is starved on CPU 1: interrupts that go before it, 'a' above all"},
    {"a: " PL(1, "period: 1ms, " COMPUTE("1ms")) ", b: " PL(0, "period: 1ms"), "kind: none", ""},
    {"a: " PL(0, "period: 1ms, " COMPUTE("1ms")) ", b: " PL(1, "period: 1ms, priority: 0x98"),
     "kind: none", ""},
    {"a: " PL(0, "storms: [{period: 5us}], " COMPUTE("5us")) ", b: " PL(1, "period: 1ms"),
     "kind: none", "starved: 'b' is starved on CPU 1 in a storm"},
    {"a: {source: sgi}, b: {source: timer, period: 1ms}", "kind: none", "starved: 'b'"},
    {"a: " PL(0, "period: 1ms, priority: 0xf8"), "kind: none", "never signals priority 0xf8"},

    /* Ten raises in a period, and at most one left from the period before. */
    {"a: " PL(0, "period: 1ms"), COLORING("", "[{budget: 10}]"), ""},
    {"a: " PL(0, "period: 1ms"), COLORING("", "[{budget: 13}]"),
     "unreachable-mode: policy 'p': mode 1 (the fail-safe) of VM 'qm' is unreachable"},
    {"a: " PL(0, "period: 1ms"), COLORING("", "[{budget: 7}, {budget: 7}, {budget: 1}]"),
     "mode 2 of VM 'qm' is unreachable, as spending the budgets before it takes at least 12 ms"},
    {"a: " PL(0, "period: 1ms, weight: 2"), COLORING("", "[{budget: 13}]"), ""},
    {"a: " PL(0, "period: 1ms"), COLORING("weights: {qm: {a: 2}}, ", "[{budget: 13}]"), ""},
    {"a: " PL(0, "period: 1ms"), COLORING("", "[{budget: 1, mask: [a]}, {budget: 1}]"),
     "nothing that spends is left unmasked in mode 1"},
    /* Only what is served is counted. */
    {"a: " PL(0, "group: g, " COMPUTE("100us")), COLORING("", "[{budget: 100}]"), ""},
    {"a: " PL(0, "group: g, " COMPUTE("100us")), COLORING("", "[{budget: 110}]"), "unreachable"},
    /* 1024 lines, ten times. */
    {"a: " PL(0, "period: 1ms, work: [{op: read, size: 64KiB}]"),
     COLORING("count: l2d_cache_refill, ", "[{budget: 10240}]"), ""},
    {"a: " PL(0, "period: 1ms, work: [{op: read, size: 64KiB}]"),
     COLORING("count: l2d_cache_refill, ", "[{budget: 100000}]"), "unreachable"},

    {"a: " PL(0, "period: 1ms, deadline: 10us, " COMPUTE("20us")), "kind: none",
     "deadline: 'a' misses its deadline of 10us under any policy"},
    {"a: " PL(0, "period: 1ms, offset: 1s"), "kind: none", "never-raised: 'a'"},
    {"a: " PL(0, "period: 1ms, maskable: no"), "kind: static, mask: {qm: [a]}", "unmaskable: "},
    {"", "kind: memguard, period: 2s, budgets: {qm: 1}", "short-run: "},
};

static void collect(void *context, const struct warning *warning)
{
    ck_assert_uint_gt(warning->place.line, 0);
    g_string_append_printf(context, "%s: %s\n", warning->kind, warning->text);
}

static const char *warnings_of(const char *irqs, const char *policy, const char *override)
{
    const char *text = text_of("duration: 1s\n"
                               "vms:\n"
                               "  main: {criticality: ASIL-D, cpus: [0]}\n"
                               "  qm: {criticality: QM, cpus: [1, 2], irqs: {%s}}\n"
                               "policies: {p: {%s}}\n",
                               irqs, policy);
    struct fault fault;
    struct scenario *scenario =
        scenario_parse("x.scn", text, strlen(text), (const char *[]){override, NULL}, &fault);
    g_autoptr(GString) warnings = g_string_new(NULL);
    ck_assert_msg(scenario && lint_scenario(scenario, collect, warnings, &fault), "%s", fault.text);
    scenario_free(scenario);
    return text_of("%s", warnings->str);
}

START_TEST(a_scenario_gets_just_the_warning_that_is_due)
{
    const char *warnings = warnings_of(cases[_i][0], cases[_i][1], NULL);
    assert_contains(warnings, cases[_i][2]);
    const char *after = cases[_i][2][0] != '\0' ? strchr(warnings, '\n') + 1 : warnings;
    ck_assert_str_eq(after, "");
}

START_TEST(a_policy_needs_a_hypervisor)
{
    assert_contains(warnings_of("", "kind: static", "hypervisor.kind=none"), "unused: policy 'p'");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_scenario_gets_just_the_warning_that_is_due, 0,
                        G_N_ELEMENTS(cases));
    tcase_add_test(tests, a_policy_needs_a_hypervisor);
}
