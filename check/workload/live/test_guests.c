/* Real programs in Debian's QEMU, against what their instructions must give. */
#include "cosim.h"

static json_t *run(const char *guest, const char *duration, const char *keys, const char *options)
{
    write_scenario(guest, duration, keys);
    return json_of(shell("irqsim run test.scn --json %s", options));
}

START_TEST(emulated_instructions_do_what_the_architecture_says)
{
    json_t *summary = run(test_guest("emulated"), "1ms", "", "");
    ck_assert_double_eq(printed(summary, "vm", "zeros"), 64 + 1);
    ck_assert_double_eq(printed(summary, "vm", "literal"), 0xd69f03e0);
    ck_assert_double_eq(printed(summary, "vm", "signed"), -128);
    ck_assert_double_eq(printed(summary, "vm", "base"), 0);
    ck_assert_double_eq(printed(summary, "vm", "mask"), 0x140 + 0x280);
    ck_assert_double_eq(printed(summary, "vm", "psci"), 2);
    ck_assert_double_eq(printed(summary, "vm", "hertz"), 100e6);
    ck_assert_double_eq(printed(summary, "vm", "debug"), 0);
    ck_assert_str_eq(json_string_value(json_at(summary, "vms.vm.console.7")), "odd 1 ?? µs");
}

START_TEST(the_guest_reads_the_models_pmu_and_counter)
{
    json_t *summary =
        run(test_guest("counters"), "4ms", "", "--set platform.cpu.instruction=1cycles");
    ck_assert_double_eq(printed(summary, "vm", "instructions"), 5000);
    ck_assert_double_eq(printed(summary, "vm", "accesses"), 2000);
    /* 16 lines. Code that runs for the first time may add one or two. */
    ck_assert_double_le(printed(summary, "vm", "alias"), 2);
    ck_assert_double_eq_tol(printed(summary, "vm", "remapped"), 17, 1.5);
    ck_assert_double_eq_tol(printed(summary, "vm", "delay"), 2000600, 601);
    /* A loop that counts its turns has none left out: 7 instructions, in 12,000 cycles. */
    ck_assert_double_eq_tol(printed(summary, "vm", "turns"), 12000 / 7.0, 100);
}

START_TEST(interrupts_cut_into_running_code_at_once_and_nest)
{
    json_t *summary =
        run(test_guest("preempted"), "5ms",
            ", irqs: {fast: {source: timer, period: 50us}, slow: {source: timer, period: 330us}}",
            text_of("--set warmup=1ms --set hypervisor.kind=%s", _i ? "none" : "bao"));
    ck_assert_double_eq(printed(summary, "vm", "sum"), 400000.0 * 400001 / 2);
    ck_assert_double_gt(printed(summary, "vm", "nested"), 0);
    ck_assert_double_eq(number_at(summary, "vms.vm.irqs.fast.delivered"), 80);
    /* A batch of 32,768 instructions takes over 13 us. */
    ck_assert_double_lt(number_at(summary, "vms.vm.irqs.fast.latency_ns.max"), 3000);
    ck_assert_double_gt(number_at(summary, "vms.vm.background.passes"), 0);
}

START_TEST(the_rtms_masks_change_what_the_guest_executes)
{
    write_scenario(test_guest("tally"), "11ms",
                   ", irqs: {line: {source: pl, line: 0, period: 100us, offset: 50us}}");
    write_file(
        "test.scn",
        text_of("%s  idle: {criticality: ASIL-D, cpus: [1]}\npolicies:\n  none: {kind: none}\n"
                "  three: {kind: irq-coloring, period: 2ms, masked: drop, fail_safe: off,\n"
                "          modes: {vm: [{budget: 3, mask: [line]}]}}\n",
                read_file("test.scn")));
    json_t *policies = json_at(json_of(shell("irqsim compare test.scn --json")), "policies");
    ck_assert_double_eq(printed(json_at(policies, "none"), "vm", "served"), 100);
    ck_assert_double_eq(printed(json_at(policies, "three"), "vm", "served"), 5 * 3);
}

START_TEST(two_cpus_share_memory_and_race_the_same_way_each_time)
{
    json_t *summary = run(test_guest("pair"), "20ms", ", cpus: [1, 3]", "");
    ck_assert_double_eq(printed(summary, "vm", "third"), 0);
    ck_assert_double_eq(printed(summary, "vm", "atomic"), 200000);
    ck_assert(json_equal(summary, json_of(shell("taskset -c 0 irqsim run test.scn --json"))));
}

START_TEST(a_guest_with_no_mmu_drops_to_el0_and_calls_back)
{
    assemble("adr x0, 3f; msr vbar_el1, x0; adr x0, 1f; msr elr_el1, x0; msr spsr_el1, xzr; eret;"
             "1: svc #55; svc #10; 2: b 2b;"
             ".balign 2048; 3: .skip 0x400; mrs x0, esr_el1; mov x1, #0xff000000; strb w0, [x1, "
             "#0x30]; eret");
    json_t *summary = run("guest.elf", "100us", ", memory: 1MiB", "");
    ck_assert_str_eq(json_string_value(json_at(summary, "vms.vm.console.0")), "7");
}

/* The first task strides through DRAM, so that the rest of its batch takes hundreds of
 * microseconds. The interrupt returns to a second task, which prints how late it is in units
 * of 1.28 us. */
START_TEST(a_task_that_an_interrupt_switches_to_starts_at_once)
{
    assemble("adr x0, 3f; msr vbar_el1, x0; mov x9, #5000; msr cntv_cval_el0, x9;" START_TIMER
             "msr daifclr, #2; ldr x3, =0x20100000; 1: ldr x0, [x3]; add x3, x3, #1024; b 1b;"
             "2: mrs x0, cntvct_el0; sub x0, x0, x9; lsr x0, x0, #7; add x0, x0, #48;"
             "mov x1, #0xff000000; str w0, [x1, #0x30]; mov w0, #10; str w0, [x1, #0x30]; b .;"
             ".balign 2048; 3: .skip 0x280; ldr w0, [x1, #0xc]; adr x0, 2b; msr elr_el1, x0; eret");
    json_t *summary = run("guest.elf", "100us", "", "--set hypervisor.kind=none");
    ck_assert_str_eq(json_string_value(json_at(summary, "vms.vm.console.0")), "0");
}

START_TEST(a_long_sleep_is_no_hang)
{
    assemble("ldr x0, =100000000; msr cntv_cval_el0, x0;" START_TIMER "wfi; ldr w0, [x1, #0xc];"
             "mov x1, #0xff000000; mov w0, #10; str w0, [x1, #0x30]; wfi");
    json_t *summary = run("guest.elf", "2s", ", irqs: {tick: {source: timer}}", "");
    ck_assert_double_eq(number_at(summary, "vms.vm.irqs.tick.delivered"), 1);
    ck_assert_double_eq(number_at(summary, "vms.vm.console_lines"), 1);
}

START_TEST(four_real_vms_give_the_same_bytes_when_they_fight_for_one_host_core)
{
    const char *command =
        "irqsim run \"$SOURCE/scenarios/cosim-mixed.scn\" --policy graded --set duration=12ms "
        "--set vms.logger.guest=interferer.elf --set vms.logger.irqs.flush.work=null --trace";
    struct outcome outcome =
        shell("taskset -c 0 %s a & taskset -c 0 %s b & %s c && wait && cmp a b && cmp a c", command,
              command, command);
    ck_assert_msg(outcome.status == 0, "%s%s", outcome.err, outcome.out);
    for (unsigned vm = 0; vm < 4; vm++)
        assert_contains(read_file("a"), text_of(" exit %u ", vm));
}

START_TEST(the_papers_first_experiment_runs_on_three_cpus_of_one_guest)
{
    const char *command =
        "irqsim run \"$SOURCE/scenarios/paper-motivation.scn\" --json --set duration=30ms";
    const char *figure = "vms.asil-d.irqs.control.execution_ns.mean";
    double described = number_at(json_of(shell("%s", command)), figure);
    double real = number_at(json_of(shell("%s --set vms.qm.guest=sgi-load.elf", command)), figure);
    ck_assert_double_eq_tol(real / described, 1, 0.1);
}

void add_tests(TCase *tests)
{
    need_cosimulation();
    tcase_add_test(tests, emulated_instructions_do_what_the_architecture_says);
    tcase_add_test(tests, the_guest_reads_the_models_pmu_and_counter);
    tcase_add_loop_test(tests, interrupts_cut_into_running_code_at_once_and_nest, 0, 2);
    tcase_add_test(tests, the_rtms_masks_change_what_the_guest_executes);
    tcase_add_test(tests, two_cpus_share_memory_and_race_the_same_way_each_time);
    tcase_add_test(tests, a_guest_with_no_mmu_drops_to_el0_and_calls_back);
    tcase_add_test(tests, a_task_that_an_interrupt_switches_to_starts_at_once);
    tcase_add_test(tests, a_long_sleep_is_no_hang);
    tcase_add_test(tests, four_real_vms_give_the_same_bytes_when_they_fight_for_one_host_core);
    tcase_add_test(tests, the_papers_first_experiment_runs_on_three_cpus_of_one_guest);
}
