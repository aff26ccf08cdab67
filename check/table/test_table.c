/* From a scenario's policies to the RTM's tables. */
#include "support/support.h"
#include "table/table.h"

static const char text[] =
    "duration: 1ms\n"
    "vms:\n"
    "  low: {criticality: QM, cpus: [1, 2], irqs: {a: {source: pl, line: 8, period: 1ms, weight: "
    "3},"
    " b: {source: timer, period: 1ms}, c: {source: sgi}}}\n"
    "  top: {criticality: ASIL-D, cpus: [0], irqs: {x: {source: timer, period: 1ms},"
    " y: {source: timer, period: 1ms}}}\n"
    "  peer: {criticality: ASIL-D, cpus: [3]}\n"
    "policies:\n"
    "  it: ";

static struct rtm_table table_of(const char *policy)
{
    struct fault fault;
    struct rtm_table table;
    const char *whole = text_of("%s%s\n", text, policy);
    struct scenario *scenario = scenario_parse("t.scn", whole, strlen(whole), NULL, &fault);
    ck_assert_msg(scenario != NULL, "%s", fault.text);
    ck_assert_msg(table_build(scenario, &scenario->policies[0], &table, &fault), "%s", fault.text);
    scenario_free(scenario);
    return table;
}

START_TEST(vms_and_interrupts_keep_their_order)
{
    struct rtm_table expected = {
        .version = 1,
        .policy = RTM_POLICY_IRQ_COLORING,
        .period_ns = 2000000,
        .flags = RTM_DROPS,
        .fail_safe = RTM_FAIL_SAFE_VM,
        .vm_count = 3,
        .critical_vm = 1,
        .vms = {
            {.cpus = 0x6,
             .mask = 0x4,
             .irq_count = 3,
             .irqs = {{136, 3}, {27, 7}, {0, 1}},
             .mode_count = 2,
             .modes = {{10, 0x2}, {20, 0x1}}},
            {.cpus = 1, .criticality = 4, .spared = 1, .irq_count = 2, .irqs = {{27, 1}, {30, 1}}},
            {.cpus = 0x8, .criticality = 4, .spared = 1}}};
    struct rtm_table table =
        table_of("{kind: irq-coloring, period: 2ms, masked: drop, fail_safe: vm, mask: {low: [c]},"
                 " weights: {low: {b: 7}},"
                 " modes: {low: [{budget: 10, mask: [b]}, {budget: 20, mask: [a]}]}}");
    ck_assert_mem_eq(&table, &expected, sizeof table);
}
END_TEST

START_TEST(only_exc_irq_counts_twice)
{
    const char *form = "{kind: irq-coloring, period: 1ms, count: %s, modes: {low: [{budget: 1}]}}";
    struct rtm_table irqs = table_of(text_of(form, "exc_irq"));
    struct rtm_table refills = table_of(text_of(form, "l2d_cache_refill"));
    ck_assert(irqs.flags == RTM_COUNTS_EVENT && irqs.event == 0x86 && irqs.events_per_unit == 2);
    ck_assert(refills.event == 0x17 && refills.events_per_unit == 1);
}
END_TEST

START_TEST(memguard_has_its_budgets)
{
    struct rtm_table table =
        table_of("{kind: memguard, period: 1ms, event: bus_access, per: cpu, budgets: {low: 500}}");
    ck_assert_uint_eq(table.flags, RTM_COUNTS_EVENT | RTM_BUDGET_PER_CPU);
    ck_assert(table.event == 0x19 && table.vms[0].budget == 500 && table.vms[2].budget == 0);
}
END_TEST

/* 1 ms is 80 % of 1.25 ms, and 90 % of 1.111 ms. */
START_TEST(percentages_of_qos_become_limits)
{
    struct rtm_table table = table_of("{kind: qos-feedback, period: 1ms, job: y, reference: 1ms,"
                                      " modes: {low: [{mask: [a]}]}}");
    ck_assert_uint_eq(table.qos.degrade_above, 1250000);
    ck_assert_uint_eq(table.qos.restore_up_to, 1111111);
    ck_assert(table.qos.irq == 1 && table.qos.restore_after_periods == 4 && table.flags == 0);
}
END_TEST

START_TEST(colors_are_not_part_of_the_hash_but_a_mask_is)
{
    struct rtm_table plain = table_of("{kind: static, mask: {low: [a]}}");
    struct rtm_table colored = table_of("{kind: static, mask: {low: [a]}, colors: {low: [0]}}");
    struct rtm_table other = table_of("{kind: static, mask: {low: [b]}}");
    ck_assert_uint_eq(rtm_table_hash(&plain), rtm_table_hash(&colored));
    ck_assert_uint_ne(rtm_table_hash(&plain), rtm_table_hash(&other));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, vms_and_interrupts_keep_their_order);
    tcase_add_test(tests, only_exc_irq_counts_twice);
    tcase_add_test(tests, memguard_has_its_budgets);
    tcase_add_test(tests, percentages_of_qos_become_limits);
    tcase_add_test(tests, colors_are_not_part_of_the_hash_but_a_mask_is);
}
