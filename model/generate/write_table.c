/* The RTM's table, the run, and what raises the interrupts, as C. */
#include "generate/plan.h"
#include "path/sets.h"
#include "table/generator_plan.h"

#include <inttypes.h>

/* For the guests to boot and attach their handlers. Under -icount QEMU runs one CPU at a time, and
 * each of Bao's barriers can take 100 ms. */
#define SETTLE_NS UINT64_C(2000000000)

#define POLICY_WORD(enumerator, name, word, keys) #enumerator,
static const char *const policy_words[] = {RTM_POLICIES(POLICY_WORD)};

static void put_vm(const struct plan *plan, GString *text, unsigned index)
{
    const struct rtm_vm *vm = &plan->table.vms[index];
    g_autofree char *name = plan_name(plan->scenario->vms[index].name);
    put(text,
        "    .vms[%u] = { /* %s */\n"
        "        .cpus = 0x%x, .criticality = %u, .spared = %u, .mask = 0x%x, .budget = %u,\n"
        "        .irq_count = %u, .mode_count = %u,\n",
        index, name, vm->cpus, vm->criticality, vm->spared, vm->mask, vm->budget, vm->irq_count,
        vm->mode_count);
    for (unsigned i = 0; i < vm->irq_count; i++) {
        g_autofree char *irq = plan_name(plan->scenario->vms[index].irqs[i].name);
        put(text, "        .irqs[%u] = {.id = %u, .weight = %u}, /* %s */\n", i, vm->irqs[i].id,
            vm->irqs[i].weight, irq);
    }
    for (unsigned i = 0; i < vm->mode_count; i++)
        put(text, "        .modes[%u] = {.budget = %u, .mask = 0x%x},\n", i, vm->modes[i].budget,
            vm->modes[i].mask);
    put(text, "    },\n");
}

static void put_table(const struct plan *plan, GString *text)
{
    const struct rtm_table *table = &plan->table;
    put(text,
        "static const struct rtm_table table = {\n"
        "    .version = %u,\n    .policy = %s,\n    .period_ns = %" PRIu64 ",\n"
        "    .flags = 0x%x,\n    .fail_safe = %u,\n    .event = 0x%x,\n    .events_per_unit = %u,\n"
        "    .vm_count = %u,\n    .critical_vm = %u,\n"
        "    .qos = {.degrade_above = %" PRIu64 "U, .restore_up_to = %" PRIu64 "U,\n"
        "            .restore_after_periods = %u, .irq = %u},\n",
        table->version, policy_words[table->policy], table->period_ns, table->flags,
        table->fail_safe, table->event, table->events_per_unit, table->vm_count, table->critical_vm,
        table->qos.degrade_above, table->qos.restore_up_to, table->qos.restore_after_periods,
        table->qos.irq);
    for (unsigned vm = 0; vm < table->vm_count; vm++)
        put_vm(plan, text, vm);
    put(text, "};\n\n");
}

static void put_run(const struct plan *plan, GString *text)
{
    const struct scenario *scenario = plan->scenario;
    unsigned calling_cpus = 0;
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        calling_cpus |= scenario->vms[vm].guest == NULL ? scenario->vms[vm].cpus : 0;
    put(text,
        "const struct rtm_run rtm_run = {\n"
        "    .table = &table,\n    .settle_ns = %" PRIu64 ",\n    .window_ns = %" PRIu64 ",\n"
        "    .calling_cpus = 0x%x,\n    .record_capacity = %u,\n};\n\n",
        SETTLE_NS, plan->options->endless ? 0 : scenario->duration_ns, calling_cpus,
        plan->options->records);
}

static bool put_line(const struct scenario *scenario, GString *text, const struct scenario_vm *vm,
                     const struct scenario_irq *irq, struct fault *fault)
{
    struct generator_setup setup;
    if (!generator_plan(scenario, vm, irq, &setup, fault))
        return false;
    put(text,
        "        {.cpu = %u,\n"
        "         .setup = {.line = %u, .control = 0x%x, .start_cycles = %" PRIu64
        ", .period_cycles = %" PRIu64 ",\n"
        "                   .jitter_cycles = %u, .seed = 0x%x, .burst = %u, .gap_cycles = %u,\n"
        "                   .group = 0x%x, .patience_cycles = %u, .peers = 0x%x},\n",
        set_lowest(vm->cpus), setup.line, setup.control, setup.start_cycles, setup.period_cycles,
        setup.jitter_cycles, setup.seed, setup.burst, setup.gap_cycles, setup.group,
        setup.patience_cycles, setup.peers);
    if (irq->storm_count != 0) {
        put(text, "         .storms = (const struct generator_storm[]){\n");
        for (size_t i = 0; i < irq->storm_count; i++) {
            struct generator_storm storm = generator_plan_storm(scenario, &irq->storms[i]);
            put(text, "             {%" PRIu64 ", %" PRIu64 ", %u},\n", storm.start_cycles,
                storm.stop_cycles, storm.period_cycles);
        }
        put(text, "         },\n");
    }
    put(text, "         .storm_count = %zu},\n", irq->storm_count);
    return true;
}

/* C has no empty arrays. */
static void put_list(GString *text, const char *name, const GString *rows, unsigned count)
{
    if (count != 0)
        put(text, "    .%s_count = %u,\n    .%ss = (const struct stimulus_%s[]){\n%s    },\n", name,
            count, name, name, rows->str);
}

static bool put_stimulus(const struct plan *plan, GString *text, struct fault *fault)
{
    const struct scenario *scenario = plan->scenario;
    g_autoptr(GString) lines = g_string_new(NULL);
    g_autoptr(GString) sgis = g_string_new(NULL);
    unsigned line_count = 0;
    unsigned sgi_count = 0;
    for (unsigned index = 0; index < scenario->vm_count; index++) {
        const struct scenario_vm *vm = &scenario->vms[index];
        for (const struct scenario_irq *irq = vm->irqs; irq < vm->irqs + vm->irq_count; irq++) {
            if (irq->source == SOURCE_PL) {
                line_count++;
                if (!put_line(scenario, lines, vm, irq, fault))
                    return false;
            } else if (irq->source == SOURCE_SGI && (irq->period_ns != 0 || irq->repeats)) {
                sgi_count++;
                put(sgis, "        {.id = %u, .cpus = 0x%x, .arrivals = ", irq->id, irq->cpus);
                plan_arrivals(plan, sgis, irq);
                put(sgis, "},\n");
            }
        }
    }
    put(text, "const struct stimulus stimulus = {\n    .generator_hz = %" PRIu64 ",\n",
        scenario->platform.generator_hz);
    put_list(text, "line", lines, line_count);
    put_list(text, "sgi", sgis, sgi_count);
    put(text, "};\n");
    return true;
}

bool write_table(const struct plan *plan, GString *text, struct fault *fault)
{
    plan_heading(plan, text, "/*", " */");
    put(text, "#include \"machine/stimulus.h\"\n#include \"rtm/ports/bao/run.h\"\n\n");
    put_table(plan, text);
    put_run(plan, text);
    return put_stimulus(plan, text, fault);
}
