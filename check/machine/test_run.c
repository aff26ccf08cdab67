/* The command itself, and the scenarios that ship. */
#include "scenarios.h"

static void write_small(void)
{
    write_file("s.scn", "duration: 10ms\n"
                        "vms:\n"
                        "  vm:\n"
                        "    criticality: ASIL-D\n"
                        "    cpus: [0]\n"
                        "    irqs:\n"
                        "      job: {source: pl, line: 0, period: 1ms, jitter: 100us,"
                        " deadline: 900us, work: [{op: write, size: 64KiB}]}\n");
}

START_TEST(two_runs_give_the_same_bytes_wherever_they_start)
{
    const char *options = "--policy memguard --set duration=30ms --json";
    struct outcome outcome =
        shell("irqsim run \"$SOURCE/scenarios/paper-ecu.scn\" %s --trace a >a.json && here=$PWD &&"
              " cd \"$SOURCE/scenarios\" && LC_ALL=C.UTF-8 irqsim run ./paper-ecu.scn %s"
              " --trace \"$here/b\" >\"$here/b.json\" && cd \"$here\" && cmp a b && cmp *.json",
              options, options);
    ck_assert_msg(outcome.status == 0, "%s%s", outcome.out, outcome.err);
    ck_assert_uint_gt(strlen(read_file("a")), 10000);
}
END_TEST

START_TEST(the_seed_changes_the_run)
{
    write_small();
    ck_assert_int_eq(shell("irqsim run s.scn --trace a && irqsim run s.scn --seed 2 --trace b &&"
                           " ! [ \"$(grep raise a)\" = \"$(grep raise b)\" ]")
                         .status,
                     0);
}
END_TEST

START_TEST(seeds_give_the_spread_of_single_runs)
{
    write_small();
    const char *path = "vms.vm.irqs.job.execution_ns.max";
    double a = number_at(json_of(shell("irqsim run s.scn --json --seed 7")), path);
    double b = number_at(json_of(shell("irqsim run s.scn --json --seed 8")), path);
    json_t *both = json_of(shell("irqsim run s.scn --json --seed 7 --seeds 2"));
    assert_figure(both, text_of("spread.%s.min", path), MIN(a, b));
    assert_figure(both, text_of("spread.%s.max", path), MAX(a, b));
}
END_TEST

START_TEST(a_miss_fails_only_when_asked)
{
    write_small();
    const char *tight = "--set vms.vm.irqs.job.deadline=1us";
    ck_assert_int_eq(shell("irqsim run s.scn --fail-on-miss").status, 0);
    ck_assert_int_eq(shell("irqsim run s.scn %s", tight).status, 0);
    ck_assert_int_eq(shell("irqsim run s.scn %s --fail-on-miss", tight).status, 1);
    ck_assert_int_eq(shell("irqsim run s.scn %s --fail-on-miss --seeds 2", tight).status, 1);
}
END_TEST

START_TEST(several_scenarios_are_all_read_before_any_runs)
{
    write_small();
    json_t *both = json_of(shell("cat s.scn | irqsim run s.scn /dev/stdin --json"));
    assert_figure(both, "runs.1.vms.vm.irqs.job.raised", 10);
    struct outcome outcome = shell("irqsim run s.scn missing.scn");
    ck_assert_int_eq(outcome.status, 2);
    ck_assert_str_eq(outcome.out, "");
}
END_TEST

static const struct {
    const char *arguments;
    int status;
    const char *message;
} refusals[] = {
    {"s.scn --trace t", 2, "one scenario"},     {"--seeds 2 --trace t", 2, "--seeds"},
    {"--json --trace -", 2, "standard output"}, {"--trace s.scn", 2, "s.scn"},
    {"--policy absent", 2, "absent"},           {"--seeds 0", 2, "seeds"},
    {"--trace /dev/full", 3, "/dev/full"},
};

START_TEST(what_cannot_be_done_is_refused)
{
    write_small();
    struct outcome outcome = shell("irqsim run s.scn %s", refusals[_i].arguments);
    ck_assert_int_eq(outcome.status, refusals[_i].status);
    assert_contains(outcome.err, refusals[_i].message);
    ck_assert_str_eq(outcome.out, "");
    ck_assert_str_eq(shell("ls -A; head -n 1 s.scn").out, "s.scn\nduration: 10ms\n");
}
END_TEST

START_TEST(a_trace_on_standard_output_has_it_alone)
{
    write_small();
    struct outcome outcome =
        shell("irqsim run s.scn --trace a >a.txt && irqsim run s.scn --trace -");
    ck_assert_str_eq(outcome.out, read_file("a"));
    ck_assert_str_eq(outcome.err, read_file("a.txt"));
}
END_TEST

START_TEST(a_policy_that_cannot_run_is_not_passed_off_as_running)
{
    write_small();
    const char *command = (const char *[]){"run", "compare"}[_i];
    const char *native = "s.scn --set hypervisor.kind=none --set 'policies={a: {kind: none},"
                         " b: {kind: static}}' --policy";
    assert_contains(shell("irqsim %s %s b", command, native).err,
                    "warning: policy 'b' does nothing");
    struct outcome outcome = shell("irqsim %s %s a", command, native);
    ck_assert_int_eq(outcome.status, 0);
    ck_assert_str_eq(outcome.err, "");
}
END_TEST

START_TEST(a_priority_that_is_never_signalled_is_named_as_the_cause)
{
    write_small();
    assert_contains(shell("irqsim run s.scn --set vms.vm.irqs.job.priority=0xf8").out,
                    "vm.job never arrived: the GIC never signals priority 0xf8");
    assert_figure(json_of(shell("irqsim run s.scn --set vms.vm.irqs.job.priority=0xf7 --json")),
                  "vms.vm.irqs.job.delivered", 10);
}
END_TEST

START_TEST(a_full_disk_is_called_that)
{
    write_small();
    struct outcome outcome = shell("irqsim run s.scn >/dev/full");
    ck_assert_int_eq(outcome.status, 3);
    assert_contains(outcome.err, "No space left");
}
END_TEST

static json_t *run_shipped(const char *name, const char *options)
{
    return json_of(shell("irqsim run \"$SOURCE/scenarios/%s.scn\" --json %s", name, options));
}

START_TEST(the_papers_experiment_gets_faster_with_each_mode)
{
    json_t *summary = run_shipped("paper-degradation", "--set duration=150ms");
    const char *modes[] = {"0", "1", "2", "3", "fail_safe"};
    double before_ns = 1e9;
    for (size_t i = 0; i < G_N_ELEMENTS(modes); i++) {
        const char *times = text_of("by_mode.%s.execution_ns", modes[i]);
        double mean_ns = irq_figure(summary, "asil-d.control", text_of("%s.mean", times));
        ck_assert_double_ge(irq_figure(summary, "asil-d.control", text_of("%s.count", times)), 3);
        ck_assert_double_lt(mean_ns, before_ns);
        before_ns = mean_ns;
    }
}
END_TEST

START_TEST(each_interfering_cpu_of_the_motivation_costs_more)
{
    const char *policies[] = {"solo", "one-cpu", "two-cpus", "three-cpus"};
    double before_ns = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(policies); i++) {
        json_t *summary = run_shipped("paper-motivation",
                                      text_of("--set duration=50ms --policy %s", policies[i]));
        ck_assert_double_gt(irq_figure(summary, "asil-d.control", "execution_ns.mean"), before_ns);
        before_ns = irq_figure(summary, "asil-d.control", "execution_ns.mean");
    }
}
END_TEST

START_TEST(a_budget_keeps_the_babbling_device_from_the_brakes)
{
    const char *brief = "--set duration=150ms";
    assert_figure(run_shipped("babbling-device", brief), "deadline_misses", 0);
    json_t *none = run_shipped("babbling-device", text_of("%s --policy none", brief));
    assert_figure(none, "deadline_misses", 5);
}
END_TEST

START_TEST(the_verilog_generator_gives_the_same_run)
{
    write_small();
    struct outcome outcome = shell("irqsim run s.scn --set duration=2ms --trace a >a.txt &&"
                                   " irqsim run s.scn --set duration=2ms --trace b"
                                   " --set generator=verilog");
    g_autofree char *verilator = g_find_program_in_path("verilator");
    ck_assert_int_eq(outcome.status, verilator ? 0 : 3);
    if (verilator)
        ck_assert_str_eq(read_file("a"), read_file("b"));
    else
        assert_contains(outcome.err, "erilator");
}
END_TEST

START_TEST(a_terminal_gets_a_progress_bar)
{
    struct outcome outcome =
        shell("script -qec 'timeout 1.5 irqsim run \"$SOURCE/scenarios/paper-ecu.scn\""
              " --set duration=1000s' /dev/null </dev/null");
    assert_contains(outcome.out, "paper-ecu.scn");
    assert_contains(outcome.out, "%");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, two_runs_give_the_same_bytes_wherever_they_start);
    tcase_add_test(tests, the_seed_changes_the_run);
    tcase_add_test(tests, seeds_give_the_spread_of_single_runs);
    tcase_add_test(tests, a_miss_fails_only_when_asked);
    tcase_add_test(tests, several_scenarios_are_all_read_before_any_runs);
    tcase_add_loop_test(tests, what_cannot_be_done_is_refused, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, a_trace_on_standard_output_has_it_alone);
    tcase_add_loop_test(tests, a_policy_that_cannot_run_is_not_passed_off_as_running, 0, 2);
    tcase_add_test(tests, a_priority_that_is_never_signalled_is_named_as_the_cause);
    tcase_add_test(tests, a_full_disk_is_called_that);
    tcase_add_test(tests, the_verilog_generator_gives_the_same_run);
    tcase_add_test(tests, a_terminal_gets_a_progress_bar);
    tcase_add_test(tests, the_papers_experiment_gets_faster_with_each_mode);
    tcase_add_test(tests, each_interfering_cpu_of_the_motivation_costs_more);
    tcase_add_test(tests, a_budget_keeps_the_babbling_device_from_the_brakes);
}
