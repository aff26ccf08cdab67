/* irqsim calibrate, with a perturbed platform standing in for a user's board. */
#include "base/quantity.h"
#include "support/support.h"

static const char scenario[] =
    "format: 1\nduration: 4ms\nwarmup: 1ms\nvms:\n  a:\n    criticality: QM\n    cpus: [0]\n"
    "    irqs:\n"
    "      near: {source: timer, period: 500us, work: [{op: chase, size: 128KiB}]}\n"
    "      device: {source: pl, line: 0, period: 500us, offset: 450us,\n"
    "               work: [{op: device, reads: 20, writes: 0}]}\n"
    "  b: {criticality: QM, cpus: [1], colors: [7], background: [{op: chase, size: 512KiB}]}\n";

static const char *const metrics[] = {
    "vms.a.irqs.near.execution_ns.mean",
    "vms.a.irqs.device.execution_ns.mean",
    "vms.b.background.pass_ns.mean",
};

#define FREE                                                                                       \
    "--free l2.latency=8cycles..40cycles --free generator.read=50ns..900ns "                       \
    "--free bus.latency=30ns..200ns"

static void write_measurements(const char *more)
{
    write_file("a.scn", scenario);
    json_t *board = json_of(shell("irqsim run a.scn --json --set platform.l2.latency=27cycles "
                                  "--set platform.generator.read=610ns "
                                  "--set platform.bus.latency=150ns"));
    const char *text = "format: 1\nruns: {r: {scenario: a.scn}}\nmeasurements:\n";
    for (size_t i = 0; i < G_N_ELEMENTS(metrics); i++)
        text = text_of("%s  m%zu: {use: fit, board: %fns, bound: 1%%, metric: %s}\n", text, i,
                       number_at(board, metrics[i]), metrics[i]);
    write_file("m.yaml", text_of("%s%s", text, more));
}

static void assert_recovered(json_t *json, const char *key, enum quantity quantity, double truth)
{
    const json_t *parameter = json_object_get(json_at(json, "parameters"), key);
    uint64_t value = 0;
    struct fault fault = {0};
    ck_assert(quantity_parse(quantity, json_string_value(json_object_get(parameter, "value")),
                             &value, &fault));
    ck_assert_double_eq_tol((double)value, truth, truth * 0.02);
}

START_TEST(it_recovers_the_parameters_of_a_perturbed_platform)
{
    write_measurements("");
    ck_assert_int_eq(shell("irqsim validate m.yaml").status, 1);
    json_t *json = json_of(shell("irqsim calibrate m.yaml " FREE " --name mine -o p.yaml --json"));
    assert_recovered(json, "l2.latency", QUANTITY_MILLICYCLES, 27000);
    assert_recovered(json, "generator.read", QUANTITY_PS, 610000);
    assert_recovered(json, "bus.latency", QUANTITY_PS, 150000);

    json_t *again = json_of(shell("irqsim validate m.yaml --platform p.yaml --json"));
    ck_assert(json_equal(json_at(again, "figures"), json_at(json, "figures")));
    ck_assert_str_eq(text_at(again, "platform"), "mine");
    assert_contains(shell("grep generator.read: p.yaml").out, "origin: calibrated");
    assert_contains(shell("sed -n '/^residuals/,$p' p.yaml").out, "m2");
}
END_TEST

START_TEST(neither_a_predicted_figure_nor_the_number_of_jobs_changes_the_result)
{
    write_measurements("");
    ck_assert_int_eq(shell("irqsim calibrate m.yaml " FREE " --rounds 1 -j1 -o p.yaml").status, 0);
    write_measurements(
        "  far: {use: predict, board: 1ns, metric: vms.b.background.pass_ns.mean}\n");
    ck_assert_int_eq(shell("irqsim calibrate m.yaml " FREE " --rounds 1 -j2 -o q.yaml").status, 0);
    ck_assert_str_eq(read_file("p.yaml"), read_file("q.yaml"));
}
END_TEST

START_TEST(a_crosscheck_feeds_it)
{
    write_file("a.scn", scenario);
    write_file("run.log", "us\n14.9\n15.1\n");
    const char *check = "irqsim crosscheck a.scn run.log --column us --unit us "
                        "--metric a.device.execution --tolerance 1%";
    ck_assert_int_eq(shell("%s --measurements m.yaml", check).status, 1);
    struct outcome fit = shell("irqsim calibrate m.yaml --free generator.read=50ns..900ns "
                               "--free rtm.overflow=10..500 -o p.yaml");
    assert_contains(fit.out, "moves no figure");
    ck_assert_int_eq(shell("%s --set platform=p.yaml", check).status, 0);
}
END_TEST

START_TEST(it_starts_from_the_scenarios_platform)
{
    const char *fit = "irqsim calibrate m.yaml --free bus.latency --rounds 1 -o p.yaml";
    write_measurements("");
    write_file("own.yaml", "format: 1\nname: own\nparameters: {dram.trp: 17ns}\n");
    ck_assert_int_eq(shell("echo 'platform: own.yaml' >>a.scn && %s", fit).status, 0);
    assert_contains(shell("grep dram.trp: p.yaml").out, "17ns");
    shell("sed -i 's/runs: {/&s: {scenario: a.scn, set: {platform: zcu104}}, /; "
          "s/use: fit/&, run: r/' m.yaml");
    assert_contains(shell("%s", fit).err, "say where to start with --platform");
}
END_TEST

static const char *const refusals[][2] = {
    {"--free bus.latncy -o p.yaml", "did you mean 'bus.latency'?"},
    {"--free cpu.clock -o p.yaml", "write --free cpu.clock=LEAST..MOST"},
    {"--free l2.exclusive -o p.yaml", "it is a choice, not a number"},
    {"--free bus.latency=90ns -o p.yaml", "LEAST..MOST"},
    {"--free bus.latency=90ns..30ns -o p.yaml", "put the lower end first"},
    {"--free bus.latency --free bus.latency -o p.yaml", "given twice"},
    {"--free rtm.overflow=10..500 -o p.yaml", "no free parameter moves any"},
    {"-o a.scn", "a.scn"},
};

START_TEST(a_refusal_says_why_and_writes_nothing)
{
    write_measurements("");
    struct outcome outcome = shell("irqsim calibrate m.yaml %s", refusals[_i][0]);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, refusals[_i][1]);
    ck_assert_str_eq(shell("ls -A").out, "a.scn\nm.yaml\n");
    ck_assert_str_eq(read_file("a.scn"), scenario);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, it_recovers_the_parameters_of_a_perturbed_platform);
    tcase_add_test(tests, neither_a_predicted_figure_nor_the_number_of_jobs_changes_the_result);
    tcase_add_test(tests, a_crosscheck_feeds_it);
    tcase_add_test(tests, it_starts_from_the_scenarios_platform);
    tcase_add_loop_test(tests, a_refusal_says_why_and_writes_nothing, 0, G_N_ELEMENTS(refusals));
}
