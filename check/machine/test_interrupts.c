/* An interrupt's way from its source to its handler. Loop tests run under Bao and with none. */
#include "scenarios.h"

static const char *const hypervisors[] = {"", "--set hypervisor.kind=none"};

static const char *one_vm(const char *duration, const char *cpus, const char *irqs)
{
    return text_of("duration: %s\nvms:\n vm:\n  criticality: QM\n  cpus: [%s]\n  irqs:\n%s",
                   duration, cpus, irqs);
}

/* A step of 7 among 16 puts the priorities in no order of ID. Line 7 is the second most urgent. */
START_TEST(more_interrupts_than_list_registers_are_served_by_priority)
{
    const char *irqs = "";
    const char *order = "";
    for (int i = 0; i < 16; i++) {
        irqs = text_of("%s   l%d: {source: pl, line: %d, period: 1s, priority: %d}\n", irqs, i, i,
                       i * 7 % 16 * 8);
        order = text_of("%s+%d-%d", order, i * 7 % 16, i * 7 % 16);
    }
    json_t *summary = simulate(one_vm("1ms", "0", irqs), hypervisors[_i]);
    ck_assert_str_eq(handler_order(), order);
    /* Twelve come back three at a time, and once more Bao finds that none is left. */
    assert_figure(summary, "vms.vm.el2.causes.maintenance.entries", _i ? 0 : 5);
}
END_TEST

START_TEST(handlers_nest_deeper_than_the_list_registers)
{
    const char *irqs = "";
    for (int i = 0; i < 7; i++)
        irqs = text_of("%s   l%d: {source: pl, line: %d, period: 1ms, offset: %dus, priority: %d,"
                       " work: [{op: compute, time: 50us}]}\n",
                       irqs, i, i, 20 * i, i < 6 ? 100 - 16 * i : 200);
    json_t *summary = simulate(one_vm("2ms", "0", irqs), hypervisors[_i]);
    const char *round = "+0+1+2+3+4+5-5-4-3-2-1-0+6-6";
    ck_assert_str_eq(handler_order(), text_of("%s%s", round, round));
    assert_between(irq_figure(summary, "vm.l0", "execution_ns.min"), 300000, 330000);
    ck_assert_double_lt(number_at(summary, "vms.vm.el2.causes.maintenance.entries"), 20);
}
END_TEST

START_TEST(one_that_waits_is_signalled_at_the_end_of_the_other)
{
    json_t *summary = simulate(
        one_vm("2ms", "0",
               "   a: {source: pl, line: 1, period: 1ms, work: [{op: compute, time: 100us}]}\n"
               "   b: {source: pl, line: 0, period: 1ms, offset: 50us}\n"),
        hypervisors[_i]);
    ck_assert_str_eq(handler_order(), "+0-0+1-1+0-0+1-1");
    assert_between(irq_figure(summary, "vm.b", "latency_ns.min"), 50000, 52000);
}
END_TEST

/* Its own forwarding spends the budget, so the mask comes as the handler starts. */
START_TEST(a_handler_that_is_masked_ends_and_runs_again)
{
    json_t *summary = simulate(
        text_of("duration: 3ms\n"
                "vms:\n"
                "  control: {criticality: ASIL-D, cpus: [0]}\n"
                "  vm:\n"
                "    criticality: QM\n"
                "    cpus: [1]\n"
                "    irqs: {a: {%s, period: 250us, offset: 100us,"
                "               work: [{op: compute, time: 200us}]}}\n"
                "policies:\n"
                "  p: {kind: irq-coloring, period: 1ms, modes: {vm: [{budget: 1, mask: [a]}]}}\n",
                (const char *[]){"source: pl, line: 0", "source: pl, line: 0, trigger: level",
                                 "source: timer"}[_i]),
        "");
    assert_fates(summary, "vm.a", 12, 3, 8, 0, 1);
    ck_assert_double_eq(irq_figure(summary, "vm.a", "execution_ns.count"), 3);
}
END_TEST

/* Jobs start at 0, 250, 500 and 750 us and a little; releases come each 100 us from 0 to 900. */
START_TEST(a_job_that_overruns_merges_releases)
{
    json_t *summary = simulate(
        one_vm("1ms", "0",
               "   t: {source: timer, period: 100us, work: [{op: compute, time: 250us}]}\n"),
        hypervisors[_i]);
    assert_fates(summary, "vm.t", 10, 4, 5, 0, 1);
}
END_TEST

START_TEST(the_lowest_id_starves_its_equals_and_the_output_says_so)
{
    json_t *summary = simulate(
        one_vm("2ms", "0",
               "   a: {source: pl, line: 0, period: 10us, work: [{op: compute, time: 50us}]}\n"
               "   b: {source: pl, line: 1, period: 100us, offset: 100us}\n"),
        hypervisors[_i]);
    assert_fates(summary, "vm.b", 19, 0, _i ? 18 : 17, 0, _i ? 1 : 2);
    assert_contains(shell("irqsim run test.scn %s", hypervisors[_i]).out, "starved");
}
END_TEST

START_TEST(a_group_fires_again_once_it_is_drained)
{
    json_t *summary = simulate(
        one_vm("950us", "0",
               "   a: {source: pl, line: 0, group: g, work: [{op: compute, time: 100us}]}\n"
               "   b: {source: pl, line: 1, group: g, work: [{op: compute, time: 200us}]}\n"),
        text_of("%s --set vms.vm.irqs.a.period=20us", hypervisors[_i]));
    ck_assert_str_eq(handler_order(), "+0-0+1-1+0-0+1-1+0-0+1-1+0");
    assert_fates(summary, "vm.b", 4, 3, 0, 0, 1);
}
END_TEST

/* Periods start at 0, 1, ... 9 ms. The storms take those at 2, 3 and 4 ms, and give 200 and 50. */
START_TEST(storms_replace_the_period)
{
    json_t *summary = simulate(one_vm("10ms", "0",
                                      "   a: {source: pl, line: 9, period: 1ms, storms: [\n"
                                      "      {start: 1500us, stop: 3500us, period: 10us},\n"
                                      "      {start: 3500us, stop: 4500us, period: 20us}]}\n"),
                               "");
    assert_fates(summary, "vm.a", 257, 257, 0, 0, 0);
}
END_TEST

START_TEST(every_source_has_bursts_and_jitter)
{
    const char *source = (const char *[]){"pl, line: 3", "timer", "sgi"}[_i];
    json_t *summary =
        simulate(one_vm("20ms", "2",
                        text_of("   a: {source: %s, period: 1ms, offset: 1ms, jitter: 300us,"
                                " burst: 3, burst_gap: 50us}\n",
                                source)),
                 "");
    assert_fates(summary, "vm.a", 57, 57, 0, 0, 0);
    const char *late = shell("awk '$2 == \"raise\" && n++ %% 3 == 0 { print $1 %% 1000000 }'"
                             " test.trace | sort -n | sed -n '1p;$p'")
                           .out;
    char *next = NULL;
    double least_ns = g_ascii_strtod(late, &next);
    ck_assert_double_lt(least_ns, 100000);
    assert_between(g_ascii_strtod(next, NULL), 200000, 300000);
}
END_TEST

START_TEST(a_vm_with_several_cpus_has_timers_on_each_and_sgis_between)
{
    json_t *summary =
        simulate(one_vm("5ms", "1, 2, 3",
                        "   tick: {source: timer, period: 1ms}\n"
                        "   other: {source: timer, period: 2ms, offset: 300us}\n"
                        "   line: {source: pl, line: 0, cpu: 3, period: 1ms, offset: 500us,"
                        " work: [{op: raise, irqs: [all, one]}]}\n"
                        "   all: {source: sgi}\n"
                        "   one: {source: sgi, cpu: 2}\n"),
                 hypervisors[_i]);
    assert_fates(summary, "vm.tick", 15, 15, 0, 0, 0);
    assert_fates(summary, "vm.other", 9, 9, 0, 0, 0);
    assert_fates(summary, "vm.all", 15, 15, 0, 0, 0);
    assert_fates(summary, "vm.one", 5, 5, 0, 0, 0);
    ck_assert_str_eq(shell("awk '$2 == \"enter\" && $4 == 4 { printf $5 }' test.trace").out,
                     "22222");
    assert_figure(summary, "vms.vm.el2.causes.trap.entries", _i ? 0 : 10);
}
END_TEST

/* Two of the three come from one sender while its handler keeps them waiting. */
START_TEST(sgis_merge_only_with_their_own_sender)
{
    json_t *summary = simulate(
        one_vm("1ms", "0, 1",
               "   a: {source: pl, line: 0, cpu: 0, period: 1s, priority: 8, work: [\n"
               "      {op: raise, irqs: [s]}, {op: raise, irqs: [s]}, {op: compute, time: 99us}]}\n"
               "   b: {source: pl, line: 1, cpu: 1, period: 1s, work: [{op: raise, irqs: [s]}]}\n"
               "   s: {source: sgi, cpu: 0}\n"),
        hypervisors[_i]);
    assert_fates(summary, "vm.s", 3, 2, 1, 0, 0);
}
END_TEST

/* 100 ns to take each exception, 50 ns for each read, 1 ns for each write and instruction. The
 * guest runs 60 before its handler, and reads once. Bao reads twice and writes twice. */
START_TEST(a_warm_latency_is_the_sum_of_its_parts)
{
    json_t *summary = simulate(
        text_of("platform: {cpu.clock: 1GHz, cpu.code_instruction: 1cycles, cpu.exception: 100ns,"
                " gic.read: 50ns, gic.write: 1ns, guest.instructions: 90}\n%s",
                one_vm("5ms", "0", "   t: {source: timer, period: 1ms}\n")),
        hypervisors[_i]);
    ck_assert_double_eq(irq_figure(summary, "vm.t", "latency_ns.min"),
                        100 + 60 + 50 + (_i ? 0 : 100 + 188 + 2 * 50 + 2));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, more_interrupts_than_list_registers_are_served_by_priority, 0, 2);
    tcase_add_loop_test(tests, handlers_nest_deeper_than_the_list_registers, 0, 2);
    tcase_add_loop_test(tests, one_that_waits_is_signalled_at_the_end_of_the_other, 0, 2);
    tcase_add_loop_test(tests, a_handler_that_is_masked_ends_and_runs_again, 0, 3);
    tcase_add_loop_test(tests, a_job_that_overruns_merges_releases, 0, 2);
    tcase_add_loop_test(tests, the_lowest_id_starves_its_equals_and_the_output_says_so, 0, 2);
    tcase_add_loop_test(tests, a_group_fires_again_once_it_is_drained, 0, 2);
    tcase_add_test(tests, storms_replace_the_period);
    tcase_add_loop_test(tests, every_source_has_bursts_and_jitter, 0, 3);
    tcase_add_loop_test(tests, a_vm_with_several_cpus_has_timers_on_each_and_sgis_between, 0, 2);
    tcase_add_loop_test(tests, sgis_merge_only_with_their_own_sender, 0, 2);
    tcase_add_loop_test(tests, a_warm_latency_is_the_sum_of_its_parts, 0, 2);
}
