#include "explore/design/conditions.h"

#include "analysis/summary/figures.h"

#include <math.h>

enum {
    JUDGED_JOBS = 10, /* in a brief trial: of each interrupt with a limit on its timing */
    OTHER_JOBS = 8,
    RARE_EVENTS = 3, /* allowed misses, and jobs at a minimum rate */
    WARMUP_JOBS = 3,
    /* Far from the seeds that `--seeds` and `--seed` lead users to check with. */
    FIRST_SEED_OFFSET = 1000000,
    SHORTEST_STORM_PERIOD_NS = 2000,
};

/* Between an interrupt's jobs, were it not starved. A policy that meets a deadline serves every
 * raise, however slow the jobs are with none. */
static double interval_ns(const struct goal *goal, const json_t *reference, unsigned vm,
                          unsigned irq)
{
    const struct scenario_vm *about = &goal->scenario->vms[vm];
    const json_t *part = summary_part(reference, about, irq);
    double asked = fmax(NUMBER_AT(part, "raised"), fmax(part_jobs(part), 1));
    double between_ns = NUMBER_AT(reference, "measured_ns") / asked;
    if (irq == BACKGROUND)
        return between_ns;
    between_ns *= about->irqs[irq].burst;
    return about->irqs[irq].deadline_ns ? between_ns : fmax(between_ns, part_mean_ns(part));
}

/* A storm or a late start must not be left out, so either makes the brief trial a full one. */
static double span_of_lines_ns(const struct goal *goal, const json_t *reference)
{
    const struct scenario *scenario = goal->scenario;
    double span_ns = 0;
    for (unsigned v = 0; v < scenario->vm_count; v++) {
        const struct scenario_vm *vm = &scenario->vms[v];
        for (unsigned i = 0; i < vm->irq_count; i++) {
            const struct scenario_irq *irq = &vm->irqs[i];
            if (irq->storm_count > 0 || irq->offset_ns > MAX(irq->period_ns, scenario->warmup_ns))
                return INFINITY;
            if (NUMBER_AT(summary_part(reference, vm, i), "raised") > 0)
                span_ns = fmax(span_ns, OTHER_JOBS * interval_ns(goal, reference, v, i));
        }
        if (vm->background.count > 0)
            span_ns = fmax(span_ns, OTHER_JOBS * interval_ns(goal, reference, v, BACKGROUND));
    }
    return span_ns;
}

struct conditions conditions_new(const struct goal *goal, const json_t *reference,
                                 bool fixed_phases)
{
    struct trial full = trial_as_written(goal->scenario);
    if (goal->miss_rate > 0)
        full.deadline_margin_ppm = (uint32_t)round(goal->margin * 1e6);
    double span_ns = span_of_lines_ns(goal, reference);
    double longest_ns = 0;
    for (const struct requirement *r = goal->requirements; r < goal->requirements + goal->count;
         r++) {
        if (r->kind == REQUIRE_RATE) {
            span_ns = fmax(span_ns, RARE_EVENTS * 1e9 / r->limit);
            continue;
        }
        double each_ns = interval_ns(goal, reference, r->vm, r->irq);
        double jobs = r->kind == REQUIRE_MISS_RATE ? RARE_EVENTS / r->limit : 0;
        span_ns = fmax(span_ns, fmax(jobs, JUDGED_JOBS) * each_ns);
        longest_ns = fmax(longest_ns, each_ns);
    }
    struct trial brief = full;
    if (span_ns < (double)(full.duration_ns - full.warmup_ns)) {
        brief.warmup_ns = MIN(full.warmup_ns, (uint64_t)(WARMUP_JOBS * span_ns / JUDGED_JOBS));
        brief.duration_ns = brief.warmup_ns + (uint64_t)span_ns;
    }
    return (struct conditions){goal, full, brief, (uint64_t)longest_ns, 0, fixed_phases};
}

static void add(struct conditions *conditions, struct trial trial, GArray *trials)
{
    trial.seed = (trial.seed + FIRST_SEED_OFFSET + conditions->seeds_used++) & MAX_SEED;
    g_array_append_val(trials, trial);
}

void conditions_add_seeds(struct conditions *conditions, unsigned count, GArray *trials)
{
    for (unsigned i = 0; i < count; i++)
        add(conditions, conditions->full, trials);
}

/* The first job finds the caches cold. If the warm-up leaves it out, so must it at a later phase.
 */
static struct trial shifted(const struct conditions *conditions)
{
    struct trial trial = conditions->brief;
    if (conditions->fixed_phases)
        return trial;
    trial.shifts_phases = 1;
    if (trial.warmup_ns > 0 && trial.warmup_ns < 2 * conditions->longest_interval_ns) {
        trial.warmup_ns += conditions->longest_interval_ns;
        trial.duration_ns += conditions->longest_interval_ns;
    }
    return trial;
}

void conditions_add_phases(struct conditions *conditions, unsigned count, GArray *trials)
{
    for (unsigned i = 0; i < count; i++)
        add(conditions, shifted(conditions), trials);
}

static uint32_t can_storm(const struct goal *goal, unsigned v)
{
    const struct scenario *scenario = goal->scenario;
    const struct scenario_vm *vm = &scenario->vms[v];
    if (v == goal->guarded_vm || outranks(scenario, v, goal->guarded_vm))
        return 0;
    uint32_t irqs = 0;
    for (unsigned i = 0; i < vm->irq_count; i++)
        if (vm->irqs[i].period_ns != 0 || vm->irqs[i].source == SOURCE_PL)
            irqs |= UINT32_C(1) << i;
    return irqs;
}

/* Without pause, each line is pending again before its handler ends. In turn, each fires once in
 * the time that all their handlers take. */
static void add_storm(struct conditions *conditions, const struct profile *profile,
                      const uint32_t *storming, bool in_turn, GArray *trials)
{
    struct trial trial = shifted(conditions);
    trial.storms_in_turn = in_turn;
    for (unsigned vm = 0; vm < MAX_VMS; vm++) {
        double sum_ns = 0;
        double least_ns = INFINITY;
        for (unsigned i = 0; i < MAX_VM_IRQS; i++) {
            if (set_has(storming[vm], i)) {
                sum_ns += profile->irqs[vm][i].execution_ns;
                least_ns = fmin(least_ns, profile->irqs[vm][i].execution_ns);
            }
        }
        trial.storming[vm] = storming[vm];
        if (storming[vm])
            trial.storm_period_ns[vm] =
                (uint64_t)fmax(in_turn ? sum_ns : least_ns, SHORTEST_STORM_PERIOD_NS);
    }
    if (trial_has_storm(&trial))
        add(conditions, trial, trials);
}

/* When all lines storm, the first in priority starves the rest, and it may be harmless. So each
 * line also storms as the only one of its VM. */
void conditions_add_storms(struct conditions *conditions, const struct profile *profile,
                           GArray *trials)
{
    uint32_t left[MAX_VMS] = {0};
    bool several = false;
    for (unsigned vm = 0; vm < conditions->goal->scenario->vm_count; vm++) {
        left[vm] = can_storm(conditions->goal, vm);
        several |= __builtin_popcount(left[vm]) > 1;
    }
    add_storm(conditions, profile, left, false, trials);
    if (!several)
        return;
    add_storm(conditions, profile, left, true, trials);
    for (unsigned round = 0; round < MAX_VM_IRQS; round++) {
        uint32_t first[MAX_VMS];
        for (unsigned vm = 0; vm < MAX_VMS; vm++) {
            first[vm] = left[vm] & (0U - left[vm]);
            left[vm] &= ~first[vm];
        }
        add_storm(conditions, profile, first, false, trials);
    }
}
