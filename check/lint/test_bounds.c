/* The warnings are sure only while the model is never faster than the linter's bounds. */
#include "lint/bounds.h"
#include "support/support.h"

static const char *const steps[] = {
    "op: read, size: 16KiB",
    "op: read, size: 256KiB",
    "op: write, size: 16KiB, instructions: 1",
    "op: write, size: 40KiB",
    "op: write, size: 256KiB",
    "op: write, size: 256KiB, stride: 8",
    "op: write, size: 256KiB, width: 64",
    "op: write, size: 256KiB, stride: 256",
    "op: modify, size: 256KiB",
    "op: copy, size: 128KiB",
    "op: copy, size: 128KiB, stride: 16, width: 16",
    "op: chase, size: 128KiB",
};

START_TEST(a_handler_stays_within_its_bounds)
{
    write_file("x.scn", text_of("duration: 3ms\n"
                                "vms: {a: {criticality: QM, cpus: [0], irqs: {\n"
                                "  i: {source: timer, period: 1ms, work: [{%s}]}}}}\n",
                                steps[_i]));
    json_t *vm = json_at(json_of(shell("irqsim run --json x.scn")), "vms.a");
    struct scenario *scenario = scenario_load("x.scn", NULL, &(struct fault){0});
    ck_assert_double_le(handler_least_ns(scenario, scenario->vms, scenario->vms->irqs),
                        number_at(vm, "irqs.i.execution_ns.min"));
    ck_assert_double_ge(handler_most_lines(scenario->vms, scenario->vms->irqs),
                        number_at(vm, "pmu.l1d_cache_refill") / number_at(vm, "irqs.i.delivered"));
    scenario_free(scenario);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_handler_stays_within_its_bounds, 0, G_N_ELEMENTS(steps));
}
