/* Random systems whose sources fall silent: each raise is counted, and none is left waiting. */
#include "base/random.h"
#include "scenarios.h"

enum {
    SYSTEMS = 48,
    LINES = 7,
};

static struct random dice;

static int roll(int sides)
{
    return (int)random_below(&dice, (uint64_t)sides);
}

static const char *work(const char *raises)
{
    return text_of("priority: %d, work: [%s{op: compute, time: %dus}, {op: write, size: %dKiB}]",
                   8 * roll(12), raises, 1 + roll(12), 1 + roll(16));
}

/* Fills in how often each line fires. The first also sends s0 to every CPU and s1 to the last. */
static const char *random_vm(const char *name, int first_cpu, int cpus, int first_line, int *raises)
{
    const char *text = text_of(" %s:\n  criticality: %s\n  cpus: [%d%s]\n  irqs:\n", name,
                               first_cpu ? "QM" : "ASIL-D", first_cpu,
                               cpus > 1 ? text_of(", %d", first_cpu + 1) : "");
    for (int i = 0; i < LINES; i++) {
        int start_us = roll(200);
        int period_us = 1 + roll(60);
        raises[i] = 1 + roll(600 / period_us);
        text = text_of("%s   l%d: {source: pl, line: %d, cpu: %d, trigger: %s, %s,\n"
                       "    storms: [{start: %dus, stop: %dus, period: %dus}]}\n",
                       text, i, first_line + i, first_cpu + roll(cpus), roll(3) ? "edge" : "level",
                       work(i < 2 ? "{op: raise, irqs: [s0, s1]}, " : ""), start_us,
                       start_us + raises[i] * period_us, period_us);
    }
    return text_of("%s   s0: {source: sgi, %s}\n   s1: {source: sgi, cpu: %d, %s}\n"
                   "   t: {source: timer, period: 1s, burst: 20, burst_gap: %dus, %s}\n",
                   text, work(""), first_cpu + cpus - 1, work(""), 1 + roll(30), work(""));
}

static const char *random_policy(void)
{
    const char *masked = roll(2) ? "drop" : "defer";
    int period_us = 40 + roll(200);
    switch (roll(6)) {
    case 0:
        return "hypervisor: {kind: none}";
    case 1:
        return "";
    case 2:
        return text_of("policies: {p: {kind: memguard, period: %dus, event: mem_access,"
                       " budgets: {b: %d}}}",
                       period_us, 300 + roll(500));
    case 3:
        return text_of("policies: {p: {kind: qos-feedback, period: %dus, job: %s, reference: 1ms,"
                       " modes: {b: [{mask: [l0]}]}}}",
                       period_us, (const char *[]){"l0", "t", "s0"}[roll(3)]);
    default:
        return text_of("policies: {p: {kind: irq-coloring, period: %dus, masked: %s, count: %s,"
                       " modes: {b: [{budget: %d, mask: [l0, l3, s0]}, {budget: %d, mask: [t]}]}}}",
                       period_us, masked, roll(2) ? "irqs" : "exc_irq", 2 + roll(4), 2 + roll(9));
    }
}

static void check_irq(json_t *summary, const char *irq, double raises)
{
    double fates = irq_figure(summary, irq, "delivered") + irq_figure(summary, irq, "merged") +
                   irq_figure(summary, irq, "dropped");
    ck_assert_msg(irq_figure(summary, irq, "raised") == raises && fates == raises,
                  "%s fired %g times, with %g raised and %g fates, in\n%s", irq, raises,
                  irq_figure(summary, irq, "raised"), fates, read_file("test.scn"));
    ck_assert_double_eq(irq_figure(summary, irq, "execution_ns.count"),
                        irq_figure(summary, irq, "delivered"));
}

static void check_vm(json_t *summary, const char *vm, int cpus, const int *raises)
{
    double senders = irq_figure(summary, text_of("%s.l0", vm), "delivered") +
                     irq_figure(summary, text_of("%s.l1", vm), "delivered");
    for (int i = 0; i < LINES; i++)
        check_irq(summary, text_of("%s.l%d", vm, i), raises[i]);
    check_irq(summary, text_of("%s.s0", vm), senders * cpus);
    check_irq(summary, text_of("%s.s1", vm), senders);
    check_irq(summary, text_of("%s.t", vm), 20 * cpus);
}

START_TEST(every_raise_meets_one_fate)
{
    dice = random_stream(1, (uint64_t)_i);
    int cpus[2] = {1 + roll(2), 1 + roll(2)};
    int raises[2][LINES];
    const char *a = random_vm("a", 0, cpus[0], 0, raises[0]);
    const char *b = random_vm("b", 2, cpus[1], 8, raises[1]);
    json_t *summary =
        simulate(text_of("duration: 10ms\nvms:\n%s%s%s\n", a, b, random_policy()), "");
    check_vm(summary, "a", cpus[0], raises[0]);
    check_vm(summary, "b", cpus[1], raises[1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_raise_meets_one_fate, 0, SYSTEMS);
}
