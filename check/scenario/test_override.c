#include "samples.h"

START_TEST(a_path_reaches_keys_items_and_parameters)
{
    const struct scenario *scenario =
        load(sample("small.scn"),
             OVERRIDES("vms.other.irqs.video.period=2 ms", "vms.other.irqs.video.work.0.size=4KiB",
                       "policies.graded.modes.other[0].budget=5", "vms.other.cpus=[2, 3]",
                       "hypervisor.kind=none", "platform.cpu.clock=1GHz", "seed=2", "Seed=3",
                       "description=a: b # c", "vms.main.irqs.tick.priority=null",
                       "policies.quiet={kind: static, mask: {other: [video]}}",
                       "policies.no.kind=none"));
    const struct scenario_irq *video = scenario->vms[1].irqs;
    ck_assert(video->period_ns == 2000000 && video->work.steps[0].size_bytes == 4096);
    ck_assert(scenario->policies[0].vms[1].modes[0].budget == 5 && scenario->vms[1].cpus == 12);
    ck_assert(!scenario->has_hypervisor && scenario->platform.cpu_hz == 1000000000);
    ck_assert(scenario->seed == 3 && scenario->vms[0].irqs[0].priority == 0xa0);
    ck_assert(scenario->policy_count == 3 && scenario->policies[1].vms[1].mask == 1);
    ck_assert_str_eq(scenario->description, "a: b # c");
}

START_TEST(aliases_of_what_is_changed_keep_their_value)
{
    const struct scenario *scenario =
        load(sample("anchors.scn"), OVERRIDES("vms.other.irqs.a.work.0.size=1KiB"));
    ck_assert_uint_eq(scenario->vms[1].irqs[0].work.steps[0].size_bytes, 1024);
    ck_assert_uint_eq(scenario->vms[1].irqs[1].work.steps[0].size_bytes, 4096);
}

START_TEST(a_name_may_hold_dots_and_equals_signs)
{
    const struct scenario *scenario =
        load(small_with("tick:", "=1+1.5:"), OVERRIDES("vms.main.irqs.=1+1.5.period=7ms"));
    ck_assert_uint_eq(scenario->vms[0].irqs[0].period_ns, 7000000);
}

START_TEST(another_platform_file_keeps_the_changed_parameters)
{
    write_file("mine.yaml", "parameters: {cpu.clock: 1GHz, bus.clock: 100MHz}");
    const struct scenario *scenario = load(small_with("format: 1", "platform: {bus.clock: 200MHz}"),
                                           OVERRIDES("platform=mine.yaml"));
    ck_assert(scenario->platform.cpu_hz == 1000000000 && scenario->platform.bus_hz == 200000000);
}

static const char *const mistakes[][2] = {
    {"duration", "write KEY=VALUE"},
    {"=1", "write KEY=VALUE"},
    {"duration=", "the value is missing"},
    {"duration=5", "has no unit"},
    {"duraton=5ms", "did you mean 'duration'?"},
    {"duraton=null", "did you mean 'duration'?"},
    {"duration.x=5ms", "is a single value"},
    {"vms..cpus=[1]", "empty part"},
    {"vms.otter.cpus=[1]", "there is no VM 'otter'; did you mean 'other'?"},
    {"vms.other.irqs.vidoe.period=1ms", "did you mean 'video'?"},
    {"vms.other.cpus.1=2", "from 0 to 0"},
    {"vms.other.background.0.size=1KiB", "the list is empty"},
    {"vms.other.cpus=[1", "close the bracket"},
    {"platform.cpu.clok=1GHz", "did you mean 'cpu.clock'?"},
    {"platform.cpu.clock=1Hz", "out of range"},
};

START_TEST(a_mistake_names_the_override)
{
    const char *text = refusal(sample("small.scn"), OVERRIDES(mistakes[_i][0]));
    assert_contains(text, text_of("--set %s: ", mistakes[_i][0]));
    assert_contains(text, mistakes[_i][1]);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_path_reaches_keys_items_and_parameters);
    tcase_add_test(tests, aliases_of_what_is_changed_keep_their_value);
    tcase_add_test(tests, a_name_may_hold_dots_and_equals_signs);
    tcase_add_test(tests, another_platform_file_keeps_the_changed_parameters);
    tcase_add_loop_test(tests, a_mistake_names_the_override, 0, G_N_ELEMENTS(mistakes));
}
