#include "generate/plan.h"

#include "path/releases.h"

#include <inttypes.h>

char *plan_name(const char *name)
{
    return g_strcanon(g_strdup(name), G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-.", '_');
}

void plan_heading(const struct plan *plan, GString *text, const char *open, const char *close)
{
    g_autofree char *base = g_path_get_basename(plan->scenario->path);
    g_autofree char *scenario = plan_name(base);
    g_autofree char *policy = plan_name(plan->policy->name);
    put(text, "%s Written by irqsim generate from %s, policy %s: table %08" PRIx32 ".%s\n", open,
        scenario, policy, rtm_table_hash(&plan->table), close);
}

void plan_arrivals(const struct plan *plan, GString *text, const struct scenario_irq *irq)
{
    put(text,
        "{.offset_ns = %" PRIu64 ", .period_ns = %" PRIu64 ", .jitter_ns = %" PRIu64
        ", .gap_ns = %" PRIu64 ", .burst = %" PRIu32,
        irq->offset_ns, irq->period_ns, irq->jitter_ns, irq->burst_gap_ns, irq->burst);
    for (unsigned cpu = 0; irq->jitter_ns != 0 && cpu < MAX_CPUS; cpu++) {
        struct releases releases;
        releases_init(&releases, plan->scenario, irq, cpu);
        put(text, ",\n            .draws[%u] = 0x%" PRIx64, cpu, releases.random.state);
    }
    put(text, "}");
}

static bool uses_device(const struct work *work)
{
    for (size_t i = 0; i < work->count; i++)
        if (work->steps[i].op == STEP_DEVICE)
            return true;
    return false;
}

/* A VM with no line of its own does its `device` steps, which change nothing, on line 0's page. */
unsigned plan_pages(const struct scenario_vm *vm)
{
    unsigned lines = 0;
    bool device = uses_device(&vm->background);
    for (const struct scenario_irq *irq = vm->irqs; irq < vm->irqs + vm->irq_count; irq++) {
        lines |= irq->source == SOURCE_PL ? 1U << irq->line : 0;
        device |= uses_device(&irq->work);
    }
    return lines != 0 ? lines : device;
}
