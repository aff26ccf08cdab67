#include "explore/design/moves.h"

#include <string.h>

struct change {
    const struct space *space;
    const struct space_vm *vm;
    struct policy_vm *rules; /* that VM's */
    struct plan *plan;
    struct random *random;
};

static unsigned pick(const struct change *change, size_t count)
{
    return (unsigned)random_below(change->random, count);
}

static double pick_factor(const struct change *change)
{
    static const double factors[] = {0.5, 0.67, 0.8, 0.9, 1.1, 1.25, 1.5, 2};
    return factors[pick(change, G_N_ELEMENTS(factors))];
}

static unsigned pick_irq(const struct change *change)
{
    return change->vm->order[pick(change, change->vm->count)];
}

static void release(struct policy_vm *rules, uint32_t irqs)
{
    rules->mask &= ~irqs;
    for (unsigned mode = 0; mode < rules->mode_count; mode++)
        rules->modes[mode].mask &= ~irqs;
}

static void toggle_mask(const struct change *change)
{
    if (change->vm->count > 0)
        change->rules->mask ^= UINT32_C(1) << pick_irq(change);
}

static void take_other_period(const struct change *change)
{
    const struct space *space = change->space;
    space_set_period(space, (double)space->periods_ns[pick(change, space->period_count)],
                     change->plan);
}

static void scale_period(const struct change *change)
{
    space_set_period(change->space, (double)change->plan->period_ns * pick_factor(change),
                     change->plan);
}

/* The same budgets at another rate: a finer step than one more interrupt in each period. */
static void stretch_period(const struct change *change)
{
    struct plan scaled = *change->plan;
    space_set_period(change->space, (double)scaled.period_ns * pick_factor(change), &scaled);
    change->plan->period_ns = scaled.period_ns;
}

static void reshape(const struct change *change)
{
    space_shape(change->space, change->vm, (enum shape)pick(change, SHAPES),
                (1 + pick(change, 12)) / 10.0, change->plan);
}

static void change_budget(const struct change *change)
{
    if (change->rules->mode_count == 0)
        return;
    struct policy_mode *mode = &change->rules->modes[pick(change, change->rules->mode_count)];
    double weight = change->space->profile->irqs[change->vm->index][pick_irq(change)].weight;
    double choices[] = {mode->budget * pick_factor(change), mode->budget + weight,
                        mode->budget - weight};
    mode->budget = budget_of(choices[pick(change, G_N_ELEMENTS(choices))]);
}

/* Has an interrupt masked by another mode, by a new one, or by none. */
static void move_irq(const struct change *change)
{
    struct policy_vm *rules = change->rules;
    if (change->vm->count == 0)
        return;
    uint32_t irq = UINT32_C(1) << pick_irq(change);
    release(rules, irq);
    unsigned place = pick(change, rules->mode_count + 1);
    if (rules->mode_count == MAX_MODES || pick(change, 2) == 0) {
        if (place < rules->mode_count)
            rules->modes[place].mask |= irq;
        return;
    }
    memmove(&rules->modes[place + 1], &rules->modes[place],
            (rules->mode_count++ - place) * sizeof *rules->modes);
    double demand = space_demand(change->space, change->vm->index, irq, change->plan->period_ns);
    rules->modes[place] = (struct policy_mode){budget_of(demand * pick(change, 5) / 4), irq};
}

/* Gives one VM a color or takes one away, and sometimes makes it that VM's alone. */
static void move_color(const struct change *change)
{
    unsigned vm_count = change->space->scenario->vm_count;
    unsigned owner = pick(change, vm_count);
    unsigned color = 1U << pick(change, COLORS);
    bool exclusive = pick(change, 2) == 0;
    for (unsigned vm = 0; vm < vm_count; vm++) {
        unsigned *colors = &change->plan->vms[vm].colors;
        if (vm == owner && !(*colors & color))
            *colors |= color;
        else if ((vm == owner) != exclusive && *colors != color)
            *colors &= ~color;
    }
}

static void change_memguard_budget(const struct change *change)
{
    if (change->rules->budget)
        change->rules->budget = budget_of(change->rules->budget * pick_factor(change));
}

static const struct {
    unsigned needs;
    unsigned chances;
    void (*make)(const struct change *change);
} kinds[] = {
    {MOVE_MASKS, 2, toggle_mask},
    {MOVE_MODES, 5, change_budget},
    {MOVE_MODES, 4, move_irq},
    {MOVE_MODES, 2, reshape},
    {MOVE_MODES, 1, take_other_period},
    {MOVE_MODES | MOVE_MEMGUARD, 1, scale_period},
    {MOVE_MODES | MOVE_MEMGUARD, 2, stretch_period},
    {MOVE_MEMGUARD, 4, change_memguard_budget},
    {MOVE_COLORS, 4, move_color},
};

static void make_move(const struct change *change, unsigned moves)
{
    unsigned chances = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++)
        chances += kinds[i].needs & moves ? kinds[i].chances : 0;
    unsigned ticket = pick(change, MAX(chances, 1));
    for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
        if (!(kinds[i].needs & moves))
            continue;
        if (ticket < kinds[i].chances) {
            kinds[i].make(change);
            return;
        }
        ticket -= kinds[i].chances;
    }
}

struct plan moves_apply(const struct space *space, unsigned moves, const struct plan *plan,
                        struct random *random)
{
    struct plan moved = *plan;
    struct change change = {.space = space, .plan = &moved, .random = random};
    if (space->vm_count == 0)
        return moved;
    if (moved.period_ns == 0)
        take_other_period(&change);
    do {
        change.vm = &space->vms[pick(&change, space->vm_count)];
        change.rules = &moved.vms[change.vm->index];
        make_move(&change, moves);
    } while (pick(&change, 5) < 2);
    space_tidy(space, &moved);
    return moved;
}
