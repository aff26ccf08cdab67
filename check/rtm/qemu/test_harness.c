/* The RTM, compiled as for Bao, at EL2 on QEMU. */
#include "harness/input.h"
#include "runs.h"
#include "table/table.h"

/* Deliveries differ where a level is dropped or a CPU is parked: the harness has only edges, and
 * handlers that take no time. */
static const struct {
    const char *name;
    const char *policy;
    bool deliveries;
} cases[] = {
    {"two-lines", "graded", true},  {"four-vms", "system", true},  {"four-vms", "alone", false},
    {"four-vms", "static", true},   {"two-vcpus", "graded", true}, {"counters", "memguard", false},
    {"counters", "coloring", true},
};

/* An interrupt of these cases has a period or one storm, and any raise is its first step. */
static struct harness_irq source_of(const struct scenario *scenario, const struct scenario_irq *irq)
{
    struct storm times =
        irq->storm_count != 0
            ? irq->storms[0]
            : (struct storm){irq->offset_ns, scenario->duration_ns, irq->period_ns};
    return (struct harness_irq){times.start_ns, times.period_ns, times.stop_ns, irq->cpus,
                                irq->work.count != 0 ? irq->work.steps[0].irqs : 0};
}

static void write_input(const char *path, const char *policy)
{
    static struct harness_input input;
    struct fault fault;
    struct scenario *scenario = scenario_load(path, NULL, &fault);
    ck_assert_msg(scenario != NULL, "%s", fault.text);
    input = (struct harness_input){.window_ns = scenario->duration_ns};
    ck_assert(
        table_build(scenario, scenario_policy(scenario, policy, &fault), &input.table, &fault));
    for (unsigned vm = 0; vm < scenario->vm_count; vm++) {
        for (unsigned i = 0; i < scenario->vms[vm].irq_count; i++) {
            input.irqs[vm][i] = source_of(scenario, &scenario->vms[vm].irqs[i]);
        }
    }
    scenario_free(scenario);
    ck_assert(g_file_set_contents("input", (const char *)&input, sizeof input, NULL));
}

START_TEST(it_decides_as_the_model_does_period_by_period)
{
    write_input(case_path(cases[_i].name), cases[_i].policy);
    struct outcome run =
        shell(QEMU "-M virt,virtualization=on,gic-version=2 -cpu cortex-a53 -smp 4 -m 256M "
                   "-icount shift=0,sleep=off -kernel \"$BUILD/check/rtm/qemu/run.elf\" "
                   "-device loader,file=input,addr=%#lx,force-raw=on </dev/null",
              HARNESS_INPUT_ADDRESS);
    ck_assert_msg(run.status == 0, "%s", run.err);
    const char *decisions = assert_matches_model(run.out, case_path(cases[_i].name),
                                                 cases[_i].policy, cases[_i].deliveries);
    assert_contains(decisions, "vm 1 ");
}
END_TEST

/* Its port is a struct of functions, so it needs no symbol at all. */
START_TEST(it_needs_nothing_from_outside)
{
    const char *symbols = shell("aarch64-linux-gnu-nm \"$BUILD/check/rtm/qemu/rtm.o\"").out;
    assert_contains(symbols, " T rtm_interrupt\n");
    ck_assert_msg(strstr(symbols, " U ") == NULL, "%.200s", strstr(symbols, " U "));
}
END_TEST

START_TEST(its_code_is_under_8_kib)
{
    const char *text = shell("aarch64-linux-gnu-size -A \"$BUILD/check/rtm/qemu/rtm.o\" | "
                             "awk '/^\\.text/ {sum += $2} END {print sum}'")
                           .out;
    ck_assert_int_gt(strtol(text, NULL, 10), 1024);
    ck_assert_int_lt(strtol(text, NULL, 10), 8192);
}
END_TEST

void add_tests(TCase *tests)
{
    need_program("aarch64-linux-gnu-gcc");
    need_program("qemu-system-aarch64");
    tcase_add_loop_test(tests, it_decides_as_the_model_does_period_by_period, 0,
                        G_N_ELEMENTS(cases));
    tcase_add_test(tests, it_needs_nothing_from_outside);
    tcase_add_test(tests, its_code_is_under_8_kib);
}
