/* Described work: what each step does, counted by the PMU. */
#include "scenarios.h"

/* Each run has ten handlers, and no hypervisor. */
static json_t *run_work(const char *work)
{
    return simulate(text_of("duration: 10ms\nhypervisor: {kind: none}\n"
                            "platform: {generator.read: 300ns, generator.write: 100ns}\n"
                            "vms: {vm: {criticality: QM, cpus: [0], irqs: {\n"
                            "  t: {source: timer, period: 1ms, work: [%s]}}}}\n",
                            work),
                    "");
}

static double added(const char *work, const char *counter)
{
    const char *path = text_of("vms.vm.pmu.%s", counter);
    return number_at(run_work(work), path) - number_at(run_work(""), path);
}

static const struct {
    const char *work;
    int accesses;
    int lines;
} loops[] = {
    {"{op: read, size: 4KiB}", 64, 64},
    {"{op: write, size: 4KiB, stride: 256}", 16, 16},
    {"{op: read, size: 4KiB, stride: 8, width: 8}", 512, 64},
    {"{op: modify, size: 4KiB}", 128, 64},
    {"{op: copy, size: 4KiB}", 128, 128},
    {"{op: chase, size: 4KiB}", 64, 64},
    {"{op: write, size: 4KiB}, {op: write, size: 4KiB}", 128, 128},
    {"{op: write, size: 4KiB, buffer: b}, {op: write, size: 2KiB, buffer: b}", 96, 64},
};

/* Lines are fetched from memory once. The prefetcher may go a few past the end of a loop. */
START_TEST(a_loop_touches_its_buffer)
{
    ck_assert_double_eq(added(loops[_i].work, "mem_access"), 10 * loops[_i].accesses);
    assert_between(added(loops[_i].work, "l2d_cache_refill"), loops[_i].lines, loops[_i].lines + 6);
}
END_TEST

START_TEST(a_loop_can_be_given_its_instructions)
{
    ck_assert_double_eq(added("{op: read, size: 4KiB, instructions: 20}", "inst_retired"), 12800);
}
END_TEST

START_TEST(compute_and_device_steps_take_their_time)
{
    json_t *summary = run_work("{op: compute, time: 5us}, {op: device, reads: 2, writes: 3}");
    ck_assert_double_eq(irq_figure(summary, "vm.t", "execution_ns.mean"), 5000 + 600 + 300);
}
END_TEST

/* The first interrupt has its 13 lines to fetch in any case. */
START_TEST(a_device_step_is_interrupted_between_its_accesses)
{
    json_t *summary = simulate("duration: 3ms\n"
                               "vms: {vm: {criticality: QM, cpus: [0],"
                               " background: [{op: device, reads: 250}],"
                               " irqs: {t: {source: timer, period: 1ms, offset: 500us}}}}\n",
                               "");
    assert_fates(summary, "vm.t", 3, 3, 0, 0, 0);
    ck_assert_double_lt(irq_figure(summary, "vm.t", "latency_ns.p50"), 2000);
}
END_TEST

START_TEST(an_invalidation_makes_the_path_cold)
{
    ck_assert_double_eq(added("{op: invalidate-icache}", "l1i_cache_refill"), 9 * 13);
}
END_TEST

static const char background[] = "duration: 10500us\n"
                                 "vms:\n"
                                 "  vm:\n"
                                 "    criticality: QM\n"
                                 "    cpus: [0, 1]\n"
                                 "    background: [{op: compute, time: 1ms}%s]\n"
                                 "    irqs:\n"
                                 "      t: {source: timer, cpu: 1, period: 1s, offset: 1500us, "
                                 "work: [{op: compute, time: 2ms}]}\n"
                                 "%s";

/* CPU 1 loses two of its ten passes to the handler. */
START_TEST(background_work_resumes_where_it_was_interrupted)
{
    json_t *summary = simulate(text_of(background, "", ""), "");
    assert_figure(summary, "vms.vm.background.passes", 18);
    assert_figure(summary, "vms.vm.background.pass_ns.min", 1e6);
    assert_between(number_at(summary, "vms.vm.background.pass_ns.max"), 3e6, 3.02e6);
}
END_TEST

START_TEST(background_work_can_raise)
{
    json_t *summary = simulate(
        text_of(background, ", {op: raise, irqs: [p]}", "      p: {source: sgi, cpu: 0}\n"), "");
    assert_figure(summary, "vms.vm.background.passes", 18);
    ck_assert_double_eq(irq_figure(summary, "vm.p", "raised"), 18);
}
END_TEST

START_TEST(each_cpu_has_its_own_buffers)
{
    json_t *summary = simulate("duration: 1ms\nhypervisor: {kind: none}\n"
                               "vms: {vm: {criticality: QM, cpus: [0, 1, 2],"
                               " background: [{op: write, size: 16KiB}]}}\n",
                               "");
    assert_between(number_at(summary, "vms.vm.pmu.l2d_cache_refill"), 3 * 256, 3 * 256 + 3);
}
END_TEST

START_TEST(buffers_that_do_not_fit_their_colors_are_refused)
{
    write_file("big.scn", "duration: 1ms\nvms:\n  vm:\n    criticality: QM\n    cpus: [0]\n"
                          "    colors: [0]\n    background: [{op: read, size: 512MiB}]\n");
    struct outcome outcome = shell("irqsim run big.scn --trace big.trace");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "big.scn:");
    assert_contains(outcome.err, "colors");
    ck_assert_str_eq(shell("ls -A").out, "big.scn\n");
}
END_TEST

/* 4 s at 1.25 GHz is more than a 32-bit counter holds. */
START_TEST(totals_pass_32_bits)
{
    json_t *summary = simulate(
        "duration: 4s\n"
        "vms: {vm: {criticality: QM, cpus: [0], background: [{op: compute, time: 1ms}]}}\n",
        "--set platform.cpu.clock=1250MHz");
    assert_figure(summary, "vms.vm.pmu.cpu_cycles", 5e9);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_loop_touches_its_buffer, 0, G_N_ELEMENTS(loops));
    tcase_add_test(tests, a_loop_can_be_given_its_instructions);
    tcase_add_test(tests, compute_and_device_steps_take_their_time);
    tcase_add_test(tests, a_device_step_is_interrupted_between_its_accesses);
    tcase_add_test(tests, an_invalidation_makes_the_path_cold);
    tcase_add_test(tests, background_work_resumes_where_it_was_interrupted);
    tcase_add_test(tests, background_work_can_raise);
    tcase_add_test(tests, each_cpu_has_its_own_buffers);
    tcase_add_test(tests, buffers_that_do_not_fit_their_colors_are_refused);
    tcase_add_test(tests, totals_pass_32_bits);
}
