#include "samples.h"

static const struct scenario *stored(void)
{
    return load_file(source_path("check/compat/format1.scn"), NULL);
}

START_TEST(what_is_left_out_has_its_default)
{
    const struct scenario *scenario =
        load("duration: 1s\n"
             "vms: {a: {criticality: QM, cpus: [2, 1], irqs: {\n"
             "  t: {source: timer, period: 1ms, work: [{op: read, size: 1KiB}]},\n"
             "  p: {source: pl, line: 7, period: 1ms}, s: {source: sgi}}}}",
             NULL);
    const struct scenario_irq *irqs = scenario->vms[0].irqs;
    ck_assert(scenario->seed == 1 && scenario->warmup_ns == 0 && scenario->has_hypervisor);
    ck_assert(scenario->hypervisor_colors == 0xff && scenario->vms[0].colors == 0xff);
    ck_assert_str_eq(scenario->platform_name, "zcu104");
    ck_assert(scenario->policy_count == 1 && scenario->policies[0].kind == POLICY_NONE);
    ck_assert_str_eq(scenario->policies[0].name, "none");
    ck_assert(irqs[0].priority == 0xa0 && irqs[0].weight == 1 && irqs[0].maskable);
    ck_assert(irqs[0].work.steps[0].stride_bytes == 64 && irqs[0].work.steps[0].width_bytes == 8);
    ck_assert(irqs[0].cpus == 6 && irqs[1].cpus == 2 && irqs[2].cpus == 6);
    ck_assert(irqs[1].id == 128 && irqs[1].burst == 1 && !irqs[1].level && irqs[2].repeats);
}

START_TEST(the_stored_scenario_has_its_settings)
{
    const struct scenario *scenario = stored();
    ck_assert(scenario->duration_ns == 20000000 && scenario->warmup_ns == 2000000);
    ck_assert(scenario->seed == 7 && scenario->hypervisor_colors == 0x80);
    ck_assert(scenario->vm_count == 2 && scenario->critical_vm == 1);
    ck_assert_str_eq(scenario->platform_name, "slow-board");
    ck_assert(scenario->platform.cpu_hz == 1100000000 && scenario->platform.bus_hz == 500000000);
}

START_TEST(the_stored_scenario_has_its_interrupts)
{
    const struct scenario *scenario = stored();
    const struct scenario_irq *irqs = scenario->vms[0].irqs;
    ck_assert(irqs[0].line == 9 && irqs[0].id == 137 && irqs[0].cpus == 4 && irqs[0].level);
    ck_assert(irqs[0].offset_ns == 100000 && irqs[0].jitter_ns == 20000);
    ck_assert(irqs[0].burst == 2 && irqs[0].burst_gap_ns == 200000 && irqs[0].storm_count == 1);
    const struct storm *storm = irqs[0].storms;
    ck_assert(storm->start_ns == 5000000 && storm->stop_ns == 6000000 &&
              storm->period_ns == 100000);
    ck_assert(irqs[0].priority == 128 && irqs[0].weight == 3 && irqs[0].value == 5);
    ck_assert(irqs[0].min_rate_hz == 100 && irqs[0].group == 0);
    ck_assert(irqs[1].group != 0 && irqs[1].group == irqs[2].group);
    ck_assert(irqs[3].id == 0 && !irqs[3].repeats && !irqs[3].maskable);
    irqs = scenario->vms[1].irqs;
    ck_assert(irqs[0].id == 27 && irqs[1].id == 30 && irqs[0].deadline_ns == 500000);
}

START_TEST(only_named_buffers_are_shared)
{
    const struct scenario_vm *vm = &stored()->vms[0];
    const struct step *copy = vm->irqs[0].work.steps;
    ck_assert_uint_eq(vm->buffer_count, 3);
    ck_assert_uint_eq(copy->buffer, vm->background.steps[0].buffer);
    ck_assert(copy->size_bytes == 32768 && vm->buffer_bytes[copy->buffer] == 65536);
    ck_assert_uint_ne(vm->irqs[1].work.steps[0].buffer, vm->irqs[2].work.steps[0].buffer);
    ck_assert(copy[1].op == STEP_RAISE && copy[1].irqs == 8);
    ck_assert(vm->background.steps[0].instructions == 3 && vm->irqs[3].work.steps[0].writes == 2);
}

START_TEST(the_stored_scenario_has_its_policies)
{
    const struct policy *policy = stored()->policies;
    ck_assert(policy->drops && policy->fail_safe == POLICY_FAIL_SAFE_VM && !policy->counts_event);
    ck_assert(policy->vms[0].mode_count == 2 && policy->vms[0].weights[1] == 2);
    ck_assert(policy->vms[0].modes[1].budget == 4 && policy->vms[0].modes[1].mask == 6);
    policy++;
    ck_assert(policy->counts_event && policy->event == COUNTER_L2_REFILL && !policy->drops);
    ck_assert(policy->fail_safe == POLICY_FAIL_SAFE_SYSTEM && policy->vms[0].mask == 2);
    policy++;
    ck_assert(policy->kind == POLICY_STATIC && policy->vms[0].mask == 5);
    policy++;
    ck_assert(policy->vms[0].colors == 0x70 && policy->vms[1].colors == 0x0f);
    policy++;
    ck_assert(policy->event == COUNTER_BUS_ACCESS && policy->budget_per_cpu);
    ck_assert(policy->vms[0].budget == 500 && policy->period_ns == 1000000);
    policy++;
    ck_assert(policy->qos.watches_job && policy->qos.irq == 0 && policy->qos.reference == 60000);
    ck_assert(policy->qos.degrade_below_percent == 70 && policy->qos.restore_above_percent == 85);
    ck_assert(policy->qos.restore_after_periods == 2 && policy->vms[0].mode_count == 2);
}

START_TEST(own_keys_win_over_merges_and_earlier_merges_over_later)
{
    const struct scenario *scenario = load(sample("anchors.scn"), NULL);
    const struct scenario_irq *irqs = scenario->vms[1].irqs;
    ck_assert(irqs[0].period_ns == 1000000 && irqs[0].work.steps[0].size_bytes == 4096);
    ck_assert(irqs[1].period_ns == 2000000 && irqs[1].priority == 0x80 && irqs[1].line == 1);
    ck_assert(irqs[2].period_ns == 3000000 && scenario->policies[1].vms[1].budget == 500);
}

/* Filters that save small.scn as someone might. */
static const char *const savings[] = {
    "sed '1s/^/\\xef\\xbb\\xbf/'",
    "iconv -t UTF-16",
    "iconv -t UTF-16BE",
    "sed 's/$/\\r/'",
    "tr '\\n' '\\r'",
    "sed '2s/$/ # dur\\xe9e \\x96 \\x85/'",
    "sed 's/$/ \\t /'",
    "sed '3s/$/\\n\\t\\n\\t# a comment/'",
    "head -c -1",
    "sed '1s/$/\\ndescription:/'",
    "sed '1s/^/%YAML 1.1\\n---\\n/; $s/$/\\n---/'",
    "sed 's/ASIL-D/asil_d/; s/timer/Timer/; s/write/WRITE/; s/period/Period/; s/irq-col/IRQ-Col/'",
    "sed 's/500us/500 us/; s/1000/1_000/; s/128/0x80/; s/1MiB/1024 kib/'",
    "sed 's/500us/500\\xc2\\xb5s/'",
    "sed 's/500us/500\\xb5s/'",
    "sed 's/500us/\"0.5ms\"/'",
};

START_TEST(a_file_reads_the_same_however_it_was_saved)
{
    ck_assert_int_eq(
        shell("LC_ALL=C %s < \"$SOURCE/check/scenario/small.scn\" > x.scn", savings[_i]).status, 0);
    ck_assert_str_ne(read_file("x.scn"), sample("small.scn"));
    const struct scenario *scenario = load_file("x.scn", NULL);
    const struct scenario_irq *tick = scenario->vms[0].irqs;
    ck_assert(scenario->duration_ns == 10000000 &&
              scenario->vms[0].criticality == CRITICALITY_ASIL_D);
    ck_assert(tick->source == SOURCE_TIMER && tick->period_ns == 500000 && tick->priority == 128);
    ck_assert_uint_eq(scenario->vms[1].irqs[0].work.steps[0].size_bytes, 1 << 20);
    ck_assert_uint_eq(scenario->policies[0].vms[1].modes[0].budget, 1000);
}

START_TEST(spaces_at_the_ends_of_lines_stay_out_of_the_description)
{
    ck_assert_str_eq(
        load(small_with("format: 1", "description: > \n  one  \n  two "), NULL)->description,
        "one two");
}

START_TEST(paths_are_relative_to_the_scenario)
{
    shell("mkdir 'mes sc\u00e9narios' && cd mes* && touch 'a guest.elf' a.rec && "
          "echo 'parameters: {cpu.clock: 1GHz}' > 'ma carte \u00e9.yaml'");
    write_file("mes sc\u00e9narios/x.scn",
               "duration: 1s\nplatform: ma carte \u00e9.yaml\n"
               "vms: {a: {criticality: QM, cpus: [0], guest: a guest.elf},\n"
               "      b: {criticality: QM, cpus: [1], background: [{op: replay, file: a.rec}]}}");
    const struct scenario *scenario = load_file("mes sc\u00e9narios/x.scn", NULL);
    ck_assert_uint_eq(scenario->platform.cpu_hz, 1000000000);
    ck_assert_str_eq(scenario->vms[0].guest, "mes sc\u00e9narios/a guest.elf");
    ck_assert_str_eq(scenario->vms[1].background.steps[0].file, "mes sc\u00e9narios/a.rec");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, what_is_left_out_has_its_default);
    tcase_add_test(tests, the_stored_scenario_has_its_settings);
    tcase_add_test(tests, the_stored_scenario_has_its_interrupts);
    tcase_add_test(tests, only_named_buffers_are_shared);
    tcase_add_test(tests, the_stored_scenario_has_its_policies);
    tcase_add_test(tests, own_keys_win_over_merges_and_earlier_merges_over_later);
    tcase_add_loop_test(tests, a_file_reads_the_same_however_it_was_saved, 0,
                        G_N_ELEMENTS(savings));
    tcase_add_test(tests, spaces_at_the_ends_of_lines_stay_out_of_the_description);
    tcase_add_test(tests, paths_are_relative_to_the_scenario);
}
