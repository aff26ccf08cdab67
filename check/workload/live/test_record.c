/* irqsim record, and the replay of what it wrote. */
#include "cosim.h"

#define DEGRADATION "\"$SOURCE/scenarios/cosim-degradation.scn\" --set duration=25ms "

START_TEST(each_handler_is_kept_once_and_replays_as_it_ran)
{
    json_t *recorded = json_of(shell("irqsim record " DEGRADATION "--vm qm -o qm.rec --json"));
    const double sizes_bytes[] = {512 << 10, 256 << 10, 128 << 10, 128 << 10};
    const char *replay = "--set vms.qm.guest=null";
    for (unsigned i = 0; i < 4; i++) {
        json_t *handler = json_at(recorded, text_of("handlers.irq%u", i));
        ck_assert_double_eq_tol(number_at(handler, "stores"), sizes_bytes[i] / 64 + 4, 4.5);
        ck_assert_double_eq_tol(number_at(handler, "footprint_bytes"), sizes_bytes[i], 512);
        replay =
            text_of("%s --set 'vms.qm.irqs.irq%u.work=[{op: replay, file: qm.rec}]'", replay, i);
    }
    ck_assert_double_lt(number_at(recorded, "size_bytes"), 1000);

    json_t *live = json_of(shell("irqsim run " DEGRADATION "--json"));
    json_t *replayed = json_of(shell(
        "IRQSIM_QEMU=./absent irqsim run " DEGRADATION "--json %s --set vms.asil-d.guest=null "
        "--set 'vms.asil-d.irqs.control.work=[{op: write, size: 1MiB}]'",
        replay));
    const char *const figures[] = {"vms.asil-d.irqs.control.execution_ns.mean",
                                   "vms.qm.irqs.irq0.execution_ns.mean"};
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        ck_assert_double_eq_tol(number_at(replayed, figures[i]) / number_at(live, figures[i]), 1,
                                0.05);
}

START_TEST(a_background_pass_is_kept_without_the_handlers_that_cut_it)
{
    write_scenario(
        "sort.elf", "30ms",
        ", irqs: {tick: {source: timer, period: 1ms}, idle: {source: pl, line: 0, period: 1ms}}");
    struct outcome outcome = shell("irqsim record test.scn -o sort.rec");
    assert_contains(outcome.err, "'idle' is left out");
    assert_contains(outcome.out, "background");
    const char *figure = "vms.vm.background.pass_ns.mean";
    double live = number_at(json_of(shell("irqsim run test.scn --json")), figure);
    write_file("replay.scn", "format: 1\nduration: 30ms\nvms:\n  vm: {criticality: QM, cpus: [0], "
                             "background: [{op: replay, file: sort.rec}]}\n");
    ck_assert_double_eq_tol(
        number_at(json_of(shell("irqsim run replay.scn --json")), figure) / live, 1, 0.05);
}

static const struct {
    const char *arguments;
    const char *cause;
} refusals[] = {
    {DEGRADATION "-o out.rec", "give --vm one of the VMs that have a guest: asil-d, qm"},
    {"\"$SOURCE/scenarios/paper-ecu.scn\" -o out.rec", "no program to record"},
    {"test.scn -o out.rec", "no handler or pass of VM 'vm' ran whole"},
    {"test.scn -o guest.elf", "guest.elf"},
};

START_TEST(with_nothing_to_record_nothing_is_written)
{
    assemble("wfi");
    write_scenario("guest.elf", "1ms", "");
    struct outcome outcome =
        shell("cp guest.elf before && irqsim record %s", refusals[_i].arguments);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, refusals[_i].cause);
    ck_assert_int_eq(shell("cmp guest.elf before && ! test -e out.rec").status, 0);
}

void add_tests(TCase *tests)
{
    need_cosimulation();
    tcase_add_test(tests, each_handler_is_kept_once_and_replays_as_it_ran);
    tcase_add_test(tests, a_background_pass_is_kept_without_the_handlers_that_cut_it);
    tcase_add_loop_test(tests, with_nothing_to_record_nothing_is_written, 0,
                        G_N_ELEMENTS(refusals));
}
