#include "explore/design/seeds.h"

#include "analysis/summary/figures.h"

enum {
    MOST_ENUMERATED_IRQS = 6,
    MEMGUARD_STEPS = 16,
};

static void add(const struct space *space, struct plan plan, GArray *plans)
{
    space_tidy(space, &plan);
    g_array_append_val(plans, plan);
}

struct plan seeds_floor(const struct space *space, const struct space_vm *first, struct plan plan)
{
    for (const struct space_vm *vm = first; vm < space->vms + space->vm_count; vm++) {
        plan.vms[vm->index].mask = vm->expendable;
        plan.vms[vm->index].mode_count = 0;
    }
    space_tidy(space, &plan);
    return plan;
}

void seeds_masks(const struct space *space, const struct space_vm *vm, const struct plan *base,
                 GArray *plans)
{
    struct plan plan = *base;
    uint32_t *mask = &plan.vms[vm->index].mask;
    *mask = 0;
    add(space, plan, plans);
    if (__builtin_popcount(vm->expendable) <= MOST_ENUMERATED_IRQS) {
        while ((*mask = (*mask - vm->expendable) & vm->expendable) != 0)
            add(space, plan, plans);
        return;
    }
    for (unsigned rank = 0; rank < vm->count; rank++) {
        *mask |= UINT32_C(1) << vm->order[rank] & vm->expendable;
        add(space, plan, plans);
    }
}

void seeds_budgets(const struct space *space, const struct space_vm *vm, const struct plan *base,
                   GArray *plans)
{
    static const struct {
        enum shape shape;
        double fraction;
    } forms[] = {{SHAPE_FLAT, 1},   {SHAPE_EACH, 1},    {SHAPE_FIRST, 0.7}, {SHAPE_FLAT, 0.6},
                 {SHAPE_EACH, 0.5}, {SHAPE_FIRST, 0.4}, {SHAPE_FIRST, 0},   {SHAPE_EACH, 0}};
    for (unsigned p = 0; p < space->period_count; p++) {
        for (size_t f = 0; f < G_N_ELEMENTS(forms); f++) {
            struct plan plan = *base;
            space_set_period(space, (double)space->periods_ns[p], &plan);
            space_shape(space, vm, forms[f].shape, forms[f].fraction, &plan);
            add(space, plan, plans);
        }
    }
}

void seeds_given(const struct space *space, GArray *plans)
{
    const struct scenario *scenario = space->scenario;
    for (const struct policy *policy = scenario->policies;
         policy < scenario->policies + scenario->policy_count; policy++) {
        if (policy->kind != POLICY_STATIC &&
            (policy->kind != POLICY_IRQ_COLORING || policy->counts_event))
            continue;
        struct plan plan = plan_none(scenario);
        plan.period_ns = policy->period_ns;
        for (const struct space_vm *vm = space->vms; vm < space->vms + space->vm_count; vm++) {
            struct policy_vm *rules = &plan.vms[vm->index];
            *rules = policy->vms[vm->index];
            rules->colors = scenario->vms[vm->index].colors;
            rules->mask &= vm->maskable;
            for (unsigned mode = 0; mode < rules->mode_count; mode++) {
                if (mode + 1 == rules->mode_count && policy->fail_safe != POLICY_FAIL_SAFE_OFF)
                    rules->modes[mode].mask = vm->maskable;
                rules->modes[mode].mask &= vm->maskable;
            }
            for (unsigned i = 0; i < scenario->vms[vm->index].irq_count; i++)
                if (rules->weights[i] == 0)
                    rules->weights[i] = scenario->vms[vm->index].irqs[i].weight;
        }
        add(space, plan, plans);
    }
}

static unsigned color_range(unsigned first, unsigned end)
{
    return (1U << end) - (1U << first);
}

/* Bit c of `cuts` ends a VM's colors after color c. */
static void add_split(const struct space *space, struct plan plan, unsigned cuts, GArray *plans)
{
    unsigned first = 0;
    unsigned rank = 0;
    for (unsigned end = 1; end <= COLORS; end++) {
        if (end < COLORS && !set_has(cuts, end - 1))
            continue;
        unsigned vm = rank == 0 ? space->scenario->critical_vm : space->vms[rank - 1].index;
        plan.vms[vm].colors = color_range(first, end);
        first = end;
        rank++;
    }
    add(space, plan, plans);
}

void seeds_colors(const struct space *space, const struct plan *base, GArray *plans)
{
    for (unsigned cuts = 0; cuts < 1U << (COLORS - 1); cuts++)
        if ((unsigned)__builtin_popcount(cuts) == space->vm_count)
            add_split(space, *base, cuts, plans);
    for (unsigned own = 1; own < COLORS; own++) {
        struct plan plan = *base;
        for (unsigned i = 0; i < space->vm_count; i++)
            plan.vms[space->vms[i].index].colors = color_range(own, COLORS);
        plan.vms[space->scenario->critical_vm].colors = color_range(0, own);
        add(space, plan, plans);
        plan.vms[space->scenario->critical_vm].colors = ALL_COLORS;
        add(space, plan, plans);
    }
}

void seeds_memguard_floors(const struct space *space, GArray *plans)
{
    static const enum counter events[] = {COUNTER_L2_REFILL, COUNTER_BUS_ACCESS, COUNTER_L2_ACCESS};
    static const double periods_ns[] = {1e6, 3e5, 1e5, 3e6};
    for (size_t e = 0; e < G_N_ELEMENTS(events); e++) {
        for (size_t p = 0; p < G_N_ELEMENTS(periods_ns); p++) {
            struct plan plan = plan_none(space->scenario);
            plan.event = (uint16_t)events[e];
            space_set_period(space, periods_ns[p], &plan);
            for (unsigned i = 0; i < space->vm_count; i++)
                plan.vms[space->vms[i].index].budget = 1;
            add(space, plan, plans);
        }
    }
}

void seeds_memguard_budgets(const struct space *space, const struct space_vm *vm,
                            const struct plan *base, const json_t *reference, GArray *plans)
{
    struct plan plan = *base;
    plan.vms[vm->index].budget = 0;
    add(space, plan, plans);
    double events = NUMBER_AT(reference, "vms", space->scenario->vms[vm->index].name, "pmu",
                              counter_name((enum counter)base->event));
    double budget = 2 * events * (double)base->period_ns / NUMBER_AT(reference, "measured_ns");
    for (unsigned step = 0; step < MEMGUARD_STEPS; step++) {
        plan.vms[vm->index].budget = budget_of(budget);
        add(space, plan, plans);
        budget *= 0.7;
    }
}
