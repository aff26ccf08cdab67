/* Each policy from scenario to summary, against counts worked out by hand. */
#include "scenarios.h"

/* In each 10 ms period a fires at 0.2, 1.2, ... ms and b at 0.7, 1.7, ... ms. */
static const char two_lines[] =
    "duration: 50ms\n"
    "vms:\n"
    "  control:\n"
    "    criticality: ASIL-D\n"
    "    cpus: [0]\n"
    "    irqs: {tick: {source: timer, period: 1ms, work: [{op: compute, time: 20us}]}}\n"
    "  logger:\n"
    "    criticality: QM\n"
    "    cpus: [1]\n"
    "    irqs:\n"
    "      a: {source: pl, line: 0, period: 1ms, offset: 200us}\n"
    "      b: {source: pl, line: 1, period: 1ms, offset: 700us}\n"
    "  other:\n"
    "    criticality: ASIL-B\n"
    "    cpus: [2, 3]\n"
    "    irqs: {tick: {source: timer, period: 1ms, offset: 900us}}\n"
    "policies:\n"
    "  graded:\n"
    "    kind: irq-coloring\n"
    "    period: 10ms\n"
    "    fail_safe: vm\n"
    "    modes: {logger: [{budget: 4, mask: [a]}, {budget: 3, mask: [b]}]}\n"
    "  fixed: {kind: static, mask: {logger: [b], other: [tick]}}\n"
    "  none: {kind: none}\n";

/* The first period serves a b a b, masks a, and serves b b b. Each later one starts with the two
 * that were deferred, so it too serves two of a and five of b. */
START_TEST(budgets_mask_in_order_and_defer)
{
    json_t *summary = simulate(two_lines, "");
    assert_fates(summary, "control.tick", 50, 50, 0, 0, 0);
    assert_fates(summary, "logger.a", 50, 10, 39, 0, 1);
    assert_fates(summary, "logger.b", 50, 25, 24, 0, 1);
    assert_fates(summary, "other.tick", 100, 100, 0, 0, 0);
    assert_figure(summary, "periods", 5);
    assert_figure(summary, "fail_safe_entries", 5);
    /* Mode 0 ends with b: at 1.7 ms in the first period and at 0.7 ms in the others. */
    assert_between(number_at(summary, "vms.logger.modes.0.time_ns"), 4.45e6, 4.55e6);
}
END_TEST

START_TEST(what_waited_under_a_mask_can_be_dropped)
{
    json_t *summary = simulate(two_lines, "--set policies.graded.masked=drop");
    /* Each period loses 8 of a and 5 of b. The last period's still wait, as one, at the end. */
    assert_fates(summary, "logger.a", 50, 10, 7, 32, 1);
    assert_fates(summary, "logger.b", 50, 25, 4, 20, 1);
    ck_assert_double_lt(irq_figure(summary, "logger.a", "latency_ns.max"), 20000);
}
END_TEST

/* a b spend the first budget, and b b b the second. */
START_TEST(a_weight_spends_more_of_a_budget)
{
    json_t *summary = simulate(two_lines, "--set vms.logger.irqs.a.weight=3 --set duration=10ms");
    assert_fates(summary, "logger.a", 10, 1, 8, 0, 1);
    assert_fates(summary, "logger.b", 10, 4, 5, 0, 1);
}
END_TEST

START_TEST(the_pmu_counts_each_interrupt_twice_and_masks_alike)
{
    json_t *summary =
        simulate(two_lines, "--set policies.graded.count=exc_irq --set duration=10ms");
    assert_fates(summary, "logger.a", 10, 2, 7, 0, 1);
    assert_figure(summary, "vms.control.pmu.exc_irq", 20);
    assert_figure(summary, "vms.logger.el2.causes.rtm.entries", 2);
    assert_figure(summary, "fail_safe_entries", 1);
}
END_TEST

/* The last budget goes at 4.7 ms, so each of the other VM's CPUs has had four ticks. */
START_TEST(the_fail_safe_reaches_every_cpu_but_the_critical_one)
{
    json_t *summary =
        simulate(two_lines, "--set policies.graded.fail_safe=system --set duration=10ms");
    assert_fates(summary, "other.tick", 20, 8, 10, 0, 2);
    assert_fates(summary, "control.tick", 10, 10, 0, 0, 0);
    assert_figure(summary, "vms.other.el2.causes.rtm.entries", 2);
    assert_figure(summary, "vms.control.el2.causes.rtm.entries", 0);
}
END_TEST

START_TEST(a_static_mask_holds_from_the_start)
{
    json_t *summary = simulate(two_lines, "--policy fixed");
    assert_fates(summary, "logger.a", 50, 50, 0, 0, 0);
    assert_fates(summary, "logger.b", 50, 0, 49, 0, 1);
    assert_fates(summary, "other.tick", 100, 0, 98, 0, 2);
}
END_TEST

START_TEST(only_a_policy_costs_time_in_the_rtm)
{
    json_t *none = simulate(two_lines, "--policy none");
    assert_fates(none, "logger.b", 50, 50, 0, 0, 0);
    assert_figure(none, "rtm_overhead", 0);
    assert_figure(none, "vms.logger.pmu_el2.inst_retired", 100 * 188);
    ck_assert_double_gt(irq_figure(simulate(two_lines, ""), "logger.b", "latency_ns.min"),
                        irq_figure(none, "logger.b", "latency_ns.min"));
}
END_TEST

START_TEST(with_no_hypervisor_no_policy_runs)
{
    json_t *summary = simulate(two_lines, "--set hypervisor.kind=none");
    assert_fates(summary, "logger.a", 50, 50, 0, 0, 0);
    assert_figure(summary, "vms.logger.el2.entries", 0);
    assert_figure(summary, "vms.logger.pmu.exc_irq", 100);
}
END_TEST

static const char hog[] =
    "duration: 40ms\n"
    "vms:\n"
    "  control:\n"
    "    criticality: ASIL-D\n"
    "    cpus: [0]\n"
    "    irqs: {job: {source: timer, period: 2ms, work: [{op: write, size: 384KiB}]}}\n"
    "  hog:\n"
    "    criticality: QM\n"
    "    cpus: [1, 2]\n"
    "    irqs: {load: {source: sgi, work: [{op: write, size: 1MiB}]}}\n"
    "policies:\n"
    "  none: {kind: none}\n"
    "  solo: {kind: static, mask: {hog: [load]}}\n"
    "  colored: {kind: none, colors: {control: [0, 1, 2, 3], hog: [4, 5, 6, 7]}}\n"
    "  memguard: {kind: memguard, period: 1ms, budgets: {hog: 400}}\n"
    "  qos:\n"
    "    kind: qos-feedback\n"
    "    period: 2ms\n"
    "    job: job\n"
    "    reference: 220us\n"
    "    restore_after: 100\n"
    "    modes: {hog: [{mask: [load]}]}\n";

static double job_ns(json_t *summary)
{
    return irq_figure(summary, "control.job", "execution_ns.p50");
}

/* A few refills more are under way, or the hypervisor's, when a CPU is stopped. */
START_TEST(memguard_holds_a_vm_to_its_budget)
{
    json_t *summary = simulate(hog, _i ? "--policy memguard --set policies.memguard.per=cpu"
                                       : "--policy memguard");
    double budget = 40 * 400 * (_i ? 2 : 1);
    assert_between(number_at(summary, "vms.hog.pmu_guest.l2d_cache_refill"), budget * 0.9,
                   budget * 1.1);
    ck_assert_double_gt(number_at(summary, "vms.hog.parked_ns"), 30e6);
    assert_figure(summary, "vms.control.parked_ns", 0);
}
END_TEST

START_TEST(colors_keep_a_job_in_the_l2)
{
    double solo_ns = job_ns(simulate(hog, "--policy solo"));
    ck_assert_double_gt(job_ns(simulate(hog, "")), 3 * solo_ns);
    json_t *colored = simulate(hog, "--policy colored");
    ck_assert_double_lt(job_ns(colored), 1.2 * solo_ns);
    assert_figure(colored, "vms.hog.l2.evicted.vms.control", 0);
    assert_between(number_at(colored, "vms.hog.l2.max_lines"), 8000, 8192);
}
END_TEST

START_TEST(qos_feedback_masks_until_the_job_is_quick)
{
    json_t *summary = simulate(hog, "--policy qos");
    ck_assert_double_lt(job_ns(summary), 1.05 * job_ns(simulate(hog, "--policy solo")));
    assert_fates(summary, "control.job", 20, 20, 0, 0, 0);
    ck_assert_double_eq(irq_figure(summary, "hog.load", "pending_at_end"), 2);
    ck_assert_double_gt(number_at(summary, "vms.hog.modes.1.time_ns"), 35e6);
}
END_TEST

START_TEST(qos_feedback_at_100_us_takes_under_one_percent)
{
    json_t *summary = simulate(hog, "--policy qos --set policies.qos.period=100us");
    assert_figure(summary, "periods", 400);
    assert_between(number_at(summary, "rtm_overhead"), 0.001, 0.01);
}
END_TEST

/* Each period serves three, of which the first is the one that was held. */
START_TEST(a_masked_sgi_is_held_and_comes_back_once)
{
    json_t *summary = simulate(
        "duration: 30ms\n"
        "vms:\n"
        "  control: {criticality: ASIL-D, cpus: [0]}\n"
        "  vm: {criticality: QM, cpus: [1], irqs: {s: {source: sgi, period: 1ms, offset: 500us}}}\n"
        "policies:\n"
        "  p: {kind: irq-coloring, period: 10ms, modes: {vm: [{budget: 3, mask: [s]}]}}\n",
        _i ? "--set policies.p.masked=drop" : "");
    assert_fates(summary, "vm.s", 30, 9, _i ? 0 : 20, _i ? 21 : 0, _i ? 0 : 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, budgets_mask_in_order_and_defer);
    tcase_add_test(tests, what_waited_under_a_mask_can_be_dropped);
    tcase_add_test(tests, a_weight_spends_more_of_a_budget);
    tcase_add_test(tests, the_pmu_counts_each_interrupt_twice_and_masks_alike);
    tcase_add_test(tests, the_fail_safe_reaches_every_cpu_but_the_critical_one);
    tcase_add_test(tests, a_static_mask_holds_from_the_start);
    tcase_add_test(tests, only_a_policy_costs_time_in_the_rtm);
    tcase_add_test(tests, with_no_hypervisor_no_policy_runs);
    tcase_add_loop_test(tests, memguard_holds_a_vm_to_its_budget, 0, 2);
    tcase_add_test(tests, colors_keep_a_job_in_the_l2);
    tcase_add_test(tests, qos_feedback_masks_until_the_job_is_quick);
    tcase_add_test(tests, qos_feedback_at_100_us_takes_under_one_percent);
    tcase_add_loop_test(tests, a_masked_sgi_is_held_and_comes_back_once, 0, 2);
}
