/* From a scenario's interrupts to the generator's registers. A cycle is 10 ns. */
#include "support/support.h"
#include "table/generator_plan.h"

static struct scenario scenario = {.platform.generator_hz = 100000000, .seed = 1};
static struct fault fault;

static struct generator_setup plan(struct scenario_irq irq, bool fits)
{
    static struct scenario_vm vm = {.irq_count = 4,
                                    .irqs = {[1] = {.source = SOURCE_PL, .line = 1, .group = 1},
                                             [2] = {.source = SOURCE_PL, .line = 2, .group = 2},
                                             [3] = {.source = SOURCE_TIMER, .line = 3}}};
    irq.name = "uart";
    irq.source = SOURCE_PL;
    irq.place = (struct place){"a.scn", 7, 3};
    vm.irqs[0] = irq;
    struct generator_setup setup = {0};
    ck_assert_int_eq(generator_plan(&scenario, &vm, &vm.irqs[0], &setup, &fault), fits);
    return setup;
}

START_TEST(times_go_to_the_nearest_cycle)
{
    struct generator_setup setup = plan(
        (struct scenario_irq){.period_ns = 3600000000004, .offset_ns = 15, .burst_gap_ns = 1000},
        true);
    ck_assert_uint_eq(setup.period_cycles, 360000000000);
    ck_assert_uint_eq(setup.start_cycles, 2);
    ck_assert_uint_eq(setup.gap_cycles, 100);
    ck_assert_uint_eq(setup.control, GENERATOR_CONTROL_RUN);
}

START_TEST(a_line_knows_its_group_and_obeys_its_vms_other_lines)
{
    struct generator_setup setup = plan((struct scenario_irq){.line = 9, .group = 1}, true);
    ck_assert_uint_eq(setup.group, 0x202);
    ck_assert_uint_eq(setup.peers, 0x006);
    ck_assert_uint_eq(setup.patience_cycles, 500);
}

START_TEST(with_no_period_and_no_group_a_line_waits_to_be_triggered)
{
    ck_assert_uint_eq(plan((struct scenario_irq){.level = true}, true).control,
                      GENERATOR_CONTROL_LEVEL);
}

START_TEST(jitter_differs_from_line_to_line_and_from_seed_to_seed)
{
    uint32_t first = plan((struct scenario_irq){.jitter_ns = 100}, true).seed;
    ck_assert_uint_ne(plan((struct scenario_irq){.jitter_ns = 100, .line = 5}, true).seed, first);
    scenario.seed++;
    ck_assert_uint_ne(plan((struct scenario_irq){.jitter_ns = 100}, true).seed, first);
}

START_TEST(a_time_that_does_not_fit_is_refused_with_the_limit)
{
    plan((struct scenario_irq){.period_ns = 70}, false);
    assert_contains(fault.text, "a.scn:7:3: the period of 'uart' is too short");
    assert_contains(fault.text, "at least 80ns");
    struct storm storm = {0, 1, 43000000000};
    plan((struct scenario_irq){.storms = &storm, .storm_count = 1}, false);
    assert_contains(fault.text, "at most 42s");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, times_go_to_the_nearest_cycle);
    tcase_add_test(tests, a_line_knows_its_group_and_obeys_its_vms_other_lines);
    tcase_add_test(tests, with_no_period_and_no_group_a_line_waits_to_be_triggered);
    tcase_add_test(tests, jitter_differs_from_line_to_line_and_from_seed_to_seed);
    tcase_add_test(tests, a_time_that_does_not_fit_is_refused_with_the_limit);
}
