#include "explore/design/space.h"

#include <math.h>
#include <string.h>

enum {
    SHORTEST_PERIOD_NS = 20000, /* the RTM's own timer would take a large part of a shorter one */
    PERIODS_IN_BRIEF_TRIAL = 4,
};

uint32_t budget_of(double amount)
{
    return (uint32_t)fmin(fmax(round(amount), 1), INT32_MAX);
}

static double worth_masking(const struct space *space, const struct space_vm *vm, unsigned irq)
{
    double value = space->scenario->vms[vm->index].irqs[irq].value;
    double ratio = space->profile->irqs[vm->index][irq].weight / fmax(value, 1e-3);
    return set_has(vm->expendable, irq) ? ratio : -1 / ratio;
}

static void add_vm(struct space *space, unsigned index)
{
    const struct scenario_vm *source = &space->scenario->vms[index];
    struct space_vm *vm = &space->vms[space->vm_count++];
    vm->index = index;
    for (unsigned i = 0; i < source->irq_count; i++) {
        const struct scenario_irq *irq = &source->irqs[i];
        if (!irq->maskable)
            continue;
        vm->maskable |= UINT32_C(1) << i;
        if (irq->deadline_ns == 0 && irq->min_rate_hz == 0)
            vm->expendable |= UINT32_C(1) << i;
        unsigned place = vm->count++;
        for (; place > 0 &&
               worth_masking(space, vm, vm->order[place - 1]) < worth_masking(space, vm, i);
             place--)
            vm->order[place] = vm->order[place - 1];
        vm->order[place] = i;
    }
}

/* To two digits, or to three if the third is a 5 and exact, as in a period of 1.25 ms. */
static uint64_t round_period_ns(const struct space *space, double period_ns)
{
    uint64_t exact = (uint64_t)fmin(fmax(period_ns, (double)space->shortest_period_ns),
                                    (double)space->longest_period_ns);
    uint64_t unit = 1;
    while (exact / unit >= 100)
        unit *= 10;
    return 2 * exact % unit == 0 ? exact : (exact + unit / 2) / unit * unit;
}

/* Periods come in order of promise. One that is close to an earlier one adds little. */
static void offer_period(struct space *space, double period_ns)
{
    if (period_ns == 0 || space->period_count == MAX_PERIODS)
        return;
    uint64_t rounded_ns = round_period_ns(space, period_ns);
    for (unsigned i = 0; i < space->period_count; i++)
        if (5 * MAX(rounded_ns, space->periods_ns[i]) < 6 * MIN(rounded_ns, space->periods_ns[i]))
            return;
    space->periods_ns[space->period_count++] = rounded_ns;
}

static double interval_ns(const struct space *space, unsigned vm, unsigned irq)
{
    const struct scenario_irq *source = &space->scenario->vms[vm].irqs[irq];
    double rate_hz = space->profile->irqs[vm][irq].rate_hz;
    double served_ns = rate_hz > 0 ? 1e9 / rate_hz : 0;
    return served_ns < 1.1 * (double)source->period_ns ? (double)source->period_ns : served_ns;
}

/* A period as long as an interrupt's own holds a storm to the usual rate and loses nothing. One of
 * twice that can halve the rate. */
static void choose_periods(struct space *space, const struct conditions *conditions)
{
    const struct requirement *first = &conditions->goal->requirements[0];
    double job_ns = (double)conditions->longest_interval_ns;
    if (first->irq != BACKGROUND && space->scenario->vms[first->vm].irqs[first->irq].period_ns)
        job_ns = (double)space->scenario->vms[first->vm].irqs[first->irq].period_ns;
    offer_period(space, job_ns);
    for (unsigned rank = 0; rank < MAX_VM_IRQS; rank++) {
        for (const struct space_vm *vm = space->vms; vm < space->vms + space->vm_count; vm++) {
            if (rank >= vm->count)
                continue;
            offer_period(space, interval_ns(space, vm->index, vm->order[rank]));
            offer_period(space, 2 * interval_ns(space, vm->index, vm->order[rank]));
        }
    }
    static const double multiples[] = {0.5, 2, 0.25, 4, 0.1};
    for (size_t i = 0; i < G_N_ELEMENTS(multiples); i++)
        offer_period(space, multiples[i] * job_ns);
}

void space_init(struct space *space, const struct conditions *conditions,
                const struct profile *profile)
{
    const struct scenario *scenario = conditions->goal->scenario;
    uint64_t measured_ns = conditions->brief.duration_ns - conditions->brief.warmup_ns;
    *space = (struct space){
        .scenario = scenario,
        .profile = profile,
        .shortest_period_ns = SHORTEST_PERIOD_NS,
        .longest_period_ns = MAX(measured_ns / PERIODS_IN_BRIEF_TRIAL, SHORTEST_PERIOD_NS),
    };
    for (unsigned level = CRITICALITY_ASIL_D + 1; level-- > 0;)
        for (unsigned vm = 0; vm < scenario->vm_count; vm++)
            if (vm != scenario->critical_vm && scenario->vms[vm].criticality == level)
                add_vm(space, vm);
    choose_periods(space, conditions);
}

double space_demand(const struct space *space, unsigned vm, uint32_t irqs, uint64_t period_ns)
{
    static const double rate_error = 0.98; /* a measured rate is a job or two off */
    double demand = 0;
    for (unsigned i = 0; i < space->scenario->vms[vm].irq_count; i++) {
        const struct irq_profile *irq = &space->profile->irqs[vm][i];
        double jobs = ceil(irq->rate_hz * (double)period_ns / 1e9 * rate_error);
        if (set_has(irqs, i))
            demand += irq->weight * fmax(jobs, space->scenario->vms[vm].irqs[i].burst);
    }
    return demand;
}

void space_shape(const struct space *space, const struct space_vm *vm, enum shape shape,
                 double fraction, struct plan *plan)
{
    struct policy_vm *rules = &plan->vms[vm->index];
    uint32_t running = ~rules->mask;
    unsigned most_modes = shape == SHAPE_FLAT ? 1 : MAX_MODES;
    rules->mode_count = 0;
    memset(rules->weights, 0, sizeof rules->weights);
    for (unsigned rank = 0; rank < vm->count; rank++) {
        uint32_t irq = UINT32_C(1) << vm->order[rank];
        if (!(running & irq))
            continue;
        if (rules->mode_count < most_modes) {
            double demand = space_demand(space, vm->index, shape == SHAPE_EACH ? irq : running,
                                         plan->period_ns);
            bool limits = shape == SHAPE_EACH || rules->mode_count == 0;
            double least = space->profile->irqs[vm->index][vm->order[rank]].weight;
            rules->modes[rules->mode_count++] = (struct policy_mode){
                budget_of(limits ? fmax(fraction * demand, least) : demand), 0};
        }
        rules->modes[rules->mode_count - 1].mask |= irq;
        running &= ~irq;
    }
}

void space_set_period(const struct space *space, double period_ns, struct plan *plan)
{
    uint64_t old_ns = plan->period_ns;
    plan->period_ns = round_period_ns(space, period_ns);
    for (unsigned vm = 0; old_ns != 0 && vm < space->scenario->vm_count; vm++) {
        struct policy_vm *rules = &plan->vms[vm];
        if (rules->budget)
            rules->budget = budget_of(rules->budget * (double)plan->period_ns / (double)old_ns);
        uint32_t running = ~rules->mask;
        for (struct policy_mode *mode = rules->modes; mode < rules->modes + rules->mode_count;
             mode++) {
            mode->budget =
                budget_of(mode->budget * space_demand(space, vm, running, plan->period_ns) /
                          fmax(space_demand(space, vm, running, old_ns), 1));
            running &= ~mode->mask;
        }
    }
}

static struct policy_vm tidy_vm(const struct space *space, unsigned vm,
                                const struct policy_vm *rules)
{
    struct policy_vm tidy = {.colors = rules->colors, .mask = rules->mask, .budget = rules->budget};
    uint32_t masked = rules->mask;
    for (unsigned mode = 0; mode < rules->mode_count; mode++) {
        uint32_t mask = rules->modes[mode].mask & ~masked;
        if (mask)
            tidy.modes[tidy.mode_count++] = (struct policy_mode){rules->modes[mode].budget, mask};
        masked |= mask;
    }
    for (unsigned i = 0; tidy.mode_count > 0 && i < space->scenario->vms[vm].irq_count; i++)
        if (!set_has(tidy.mask, i))
            tidy.weights[i] =
                rules->weights[i] ? rules->weights[i] : space->profile->irqs[vm][i].weight;
    return tidy;
}

void space_tidy(const struct space *space, struct plan *plan)
{
    plan->kind = POLICY_NONE;
    for (unsigned vm = 0; vm < space->scenario->vm_count; vm++) {
        struct policy_vm *rules = &plan->vms[vm];
        *rules = tidy_vm(space, vm, rules);
        if (rules->budget)
            plan->kind = POLICY_MEMGUARD;
        else if (rules->mode_count)
            plan->kind = POLICY_IRQ_COLORING;
        else if (rules->mask && plan->kind == POLICY_NONE)
            plan->kind = POLICY_STATIC;
    }
    if (plan->kind == POLICY_NONE || plan->kind == POLICY_STATIC)
        plan->period_ns = 0;
    if (plan->kind != POLICY_MEMGUARD)
        plan->event = 0;
}
