#include "explore/design/profile.h"

#include "analysis/summary/figures.h"
#include "explore/design/goal.h"
#include "soc/memory/job.h"

#include <math.h>
#include <string.h>

enum {
    MOST_WEIGHT = 1000,
};

/* Two runs that differ only in whether one interrupt is masked. */
struct contrast {
    unsigned vm;
    unsigned irq;
    unsigned beside; /* the one other VM that runs, or `vm` for none */
    guint with;
    guint without;
};

bool outranks(const struct scenario *scenario, unsigned victim, unsigned vm)
{
    return victim != vm && (victim == scenario->critical_vm ||
                            scenario->vms[victim].criticality > scenario->vms[vm].criticality);
}

/* The interrupt, and all whose handlers must run for it to be raised. */
static uint32_t with_raisers(const struct scenario_vm *vm, unsigned irq)
{
    uint32_t irqs = UINT32_C(1) << irq;
    for (unsigned round = 0; round < vm->irq_count; round++)
        for (unsigned i = 0; i < vm->irq_count; i++)
            if (raised_by_work(&vm->irqs[i].work) & irqs)
                irqs |= UINT32_C(1) << i;
    return irqs;
}

static guint index_of(GArray *experiments, const struct experiment *experiment)
{
    const char *known = experiments->data;
    for (guint i = 0; i < experiments->len; i++)
        if (memcmp(known + i * sizeof *experiment, (const char *)experiment, sizeof *experiment) ==
            0)
            return i;
    g_array_append_vals(experiments, experiment, 1);
    return experiments->len - 1;
}

static void lay_out(struct contrast *contrast, const struct scenario *scenario,
                    const struct trial *trial, GArray *experiments)
{
    const struct scenario_vm *vm = &scenario->vms[contrast->vm];
    uint32_t enabled = with_raisers(vm, contrast->irq);
    struct experiment experiment = {plan_none(scenario), *trial};
    experiment.trial.idle_vms =
        ((1U << scenario->vm_count) - 1) & ~(1U << contrast->vm | 1U << contrast->beside);
    if (!(raised_by_work(&vm->background) & enabled))
        experiment.trial.without_background = 1U << contrast->vm;
    experiment.plan.kind = POLICY_STATIC;
    experiment.plan.vms[contrast->vm].mask = all_irqs(vm) & ~enabled;
    contrast->with = index_of(experiments, &experiment);
    experiment.plan.vms[contrast->vm].mask |= UINT32_C(1) << contrast->irq;
    contrast->without = index_of(experiments, &experiment);
}

static double added_time_ns(const json_t *with, const json_t *without, const struct scenario_vm *vm)
{
    double added_ns = 0;
    for (unsigned i = 0; i <= vm->irq_count; i++) {
        unsigned irq = i == vm->irq_count ? BACKGROUND : i;
        const json_t *slowed = summary_part(with, vm, irq);
        const json_t *free = summary_part(without, vm, irq);
        if (part_jobs(free) > 0)
            added_ns += (part_mean_ns(slowed) - part_mean_ns(free)) * part_jobs(slowed);
    }
    return added_ns;
}

static double added(const json_t *with, const json_t *without, const char *vm, const char *group,
                    const char *key)
{
    return fmax(NUMBER_AT(with, "vms", vm, group, key) - NUMBER_AT(without, "vms", vm, group, key),
                0);
}

static void read_contrast(const struct contrast *contrast, const struct scenario *scenario,
                          const GPtrArray *summaries, struct irq_profile *profile)
{
    const json_t *with = summaries->pdata[contrast->with];
    const json_t *without = summaries->pdata[contrast->without];
    const struct scenario_vm *vm = &scenario->vms[contrast->vm];
    const json_t *part = summary_part(with, vm, contrast->irq);
    double jobs = NUMBER_AT(part, "delivered");
    if (jobs == 0)
        return;
    if (contrast->beside == contrast->vm) {
        profile->execution_ns = part_mean_ns(part);
        profile->rate_hz = fmin(profile->rate_hz, 1e9 / fmax(profile->execution_ns, 1));
        profile->worst_execution_ns = NUMBER_AT(part, "execution_ns", "max");
        profile->footprint_bytes =
            added(with, without, vm->name, "l2", "max_lines") * (1 << LINE_BITS);
        return;
    }
    profile->cost_ns[contrast->beside] =
        fmax(added_time_ns(with, without, &scenario->vms[contrast->beside]), 0) / jobs;
    if (contrast->beside == scenario->critical_vm) {
        profile->l2_refills = added(with, without, vm->name, "pmu", "l2d_cache_refill") / jobs;
        profile->bus_accesses = added(with, without, vm->name, "pmu", "bus_access") / jobs;
    }
}

static double whole_cost_ns(const struct irq_profile *irq)
{
    double cost_ns = 0;
    for (unsigned vm = 0; vm < MAX_VMS; vm++)
        cost_ns += irq->cost_ns[vm];
    return cost_ns;
}

static void set_weights(struct profile *profile)
{
    profile->unit_ns = 1;
    for (unsigned vm = 0; vm < MAX_VMS; vm++)
        for (unsigned i = 0; i < MAX_VM_IRQS; i++)
            while (whole_cost_ns(&profile->irqs[vm][i]) > (double)profile->unit_ns * MOST_WEIGHT)
                profile->unit_ns *= 10;
    for (unsigned vm = 0; vm < MAX_VMS; vm++) {
        for (unsigned i = 0; i < MAX_VM_IRQS; i++) {
            struct irq_profile *irq = &profile->irqs[vm][i];
            irq->weight = (uint32_t)fmax(round(whole_cost_ns(irq) / (double)profile->unit_ns), 1);
        }
    }
}

void profile_measure(struct profile *profile, struct bench *bench, const struct trial *trial,
                     const json_t *reference)
{
    const struct scenario *scenario = bench->scenario;
    double measured_s = (double)(scenario->duration_ns - scenario->warmup_ns) / 1e9;
    g_autoptr(GArray) contrasts = g_array_new(false, false, sizeof(struct contrast));
    g_autoptr(GArray) experiments = g_array_new(false, false, sizeof(struct experiment));
    *profile = (struct profile){0};
    for (unsigned v = 0; v < scenario->vm_count; v++) {
        const struct scenario_vm *vm = &scenario->vms[v];
        for (unsigned i = 0; v != scenario->critical_vm && i < vm->irq_count; i++) {
            profile->irqs[v][i].rate_hz =
                NUMBER_AT(summary_part(reference, vm, i), "raised") / measured_s;
            for (unsigned beside = 0; beside < scenario->vm_count; beside++) {
                if (beside != v && !outranks(scenario, beside, v))
                    continue;
                struct contrast contrast = {.vm = v, .irq = i, .beside = beside};
                lay_out(&contrast, scenario, trial, experiments);
                g_array_append_val(contrasts, contrast);
            }
        }
    }
    g_autoptr(GPtrArray) summaries =
        bench_run(bench, (const void *)experiments->data, experiments->len);
    for (guint i = 0; i < contrasts->len; i++) {
        const struct contrast *contrast = &g_array_index(contrasts, struct contrast, i);
        read_contrast(contrast, scenario, summaries, &profile->irqs[contrast->vm][contrast->irq]);
    }
    set_weights(profile);
}
