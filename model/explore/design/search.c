#include "explore/design/search.h"

#include "base/progress.h"
#include "explore/design/seeds.h"

enum {
    GENERATIONS = 16, /* for each less critical VM */
    REFINING_GENERATIONS = 4,
    PATIENCE = 8, /* generations with no gain, for each VM */
    CHILDREN = 12,
    NEAR_MISSES = 6,
    MOST_ATTEMPTS = 20, /* to find a child that is new */
};

static GArray *plans_new(void)
{
    return g_array_new(false, false, sizeof(struct plan));
}

static bool belongs(const struct search *search, enum family family, const struct plan *plan)
{
    if (plan->given)
        return false;
    bool recolors = plan_recolors(plan, search->space->scenario);
    switch (family) {
    case FAMILY_DESIGNED:
        return plan->kind != POLICY_MEMGUARD && (search->may_recolor || !recolors);
    case FAMILY_FIXED_MASK:
        return (plan->kind == POLICY_STATIC || plan->kind == POLICY_NONE) && !recolors;
    case FAMILY_MEMGUARD:
        return (plan->kind == POLICY_MEMGUARD || plan->kind == POLICY_NONE) && !recolors;
    default:
        return plan->kind == POLICY_NONE;
    }
}

GPtrArray *search_members(const struct search *search, enum family family)
{
    const GPtrArray *candidates = search->field->candidates;
    GPtrArray *members = g_ptr_array_new();
    for (guint i = 0; i < candidates->len; i++)
        if (belongs(search, family, &((struct candidate *)candidates->pdata[i])->plan))
            g_ptr_array_add(members, candidates->pdata[i]);
    return members;
}

static bool keeps_all(const struct search *search, const struct candidate *candidate)
{
    return candidate && candidate_seen(candidate, search->field->brief)->score == 1;
}

/* The best that passes, or else the one that has come nearest so far. */
static const struct candidate *choose(struct search *search, const GPtrArray *among,
                                      struct rule rule)
{
    const struct candidate *best = race_best(search->field, among, rule);
    if (best)
        return best;
    g_autoptr(GPtrArray) nearest = race_near_misses(search->field, among, rule, NULL, 1);
    return nearest->len > 0 ? nearest->pdata[0] : among->pdata[0];
}

/* With less than full effort, only that share of the plans is tried. */
static void enter_sample(struct search *search, const GArray *plans, GPtrArray *entered)
{
    g_autoptr(GArray) sample = plans_new();
    struct random random = random_stream(0, search->samples_taken++);
    for (guint i = 0; i < plans->len; i++)
        if (i == 0 || random_below(&random, 100) < search->effort_percent)
            g_array_append_vals(sample, &g_array_index(plans, struct plan, i), 1);
    field_enter(search->field, sample, entered);
}

/* Budgets may do under a smaller mask than the best fixed one, and under none at all. */
static void try_budgets(struct search *search, const struct space_vm *vm, struct plan plan,
                        GPtrArray *entered)
{
    g_autoptr(GArray) plans = plans_new();
    uint32_t *mask = &plan.vms[vm->index].mask;
    seeds_budgets(search->space, vm, &plan, plans);
    for (unsigned rank = vm->count; rank-- > 0 && *mask != 0;) {
        if (set_has(*mask, vm->order[rank])) {
            *mask &= ~(UINT32_C(1) << vm->order[rank]);
            seeds_budgets(search->space, vm, &plan, plans);
            break;
        }
    }
    if (*mask != 0) {
        *mask = 0;
        seeds_budgets(search->space, vm, &plan, plans);
    }
    enter_sample(search, plans, entered);
}

/* Each VM is settled while those below it are as quiet as they may be, so it is degraded last. */
static void settle_vms(struct search *search, struct plan plan, bool with_budgets, struct rule rule)
{
    const struct space *space = search->space;
    struct rule calm = {false, rule.most_stress};
    for (const struct space_vm *vm = space->vms; vm < space->vms + space->vm_count; vm++) {
        g_autoptr(GArray) plans = plans_new();
        g_autoptr(GPtrArray) entered = g_ptr_array_new();
        plan = seeds_floor(space, vm, plan);
        seeds_masks(space, vm, &plan, plans);
        field_enter(search->field, plans, entered);
        const struct candidate *fixed = choose(search, entered, calm);
        bool unmasked = fixed->plan.vms[vm->index].mask == 0 &&
                        race_best(search->field, entered, rule) == fixed;
        if (with_budgets && !unmasked)
            try_budgets(search, vm, fixed->plan, entered);
        plan = choose(search, entered, rule)->plan;
        progress_update(search->field->bench->progress,
                        0.4 * (double)(vm + 1 - space->vms) / space->vm_count);
    }
}

static const struct candidate *try_colors(struct search *search, const struct plan *base,
                                          struct rule rule)
{
    g_autoptr(GArray) plans = plans_new();
    g_autoptr(GPtrArray) entered = g_ptr_array_new();
    seeds_colors(search->space, base, plans);
    field_enter(search->field, plans, entered);
    return choose(search, entered, rule);
}

static void tune_memguard(struct search *search, struct rule rule)
{
    const struct space *space = search->space;
    const json_t *reference = field_test(search->field, search->field->brief)->reference;
    g_autoptr(GArray) floors = plans_new();
    seeds_memguard_floors(space, floors);
    enter_sample(search, floors, NULL);
    for (guint i = 0; i < floors->len; i++) {
        struct plan plan = g_array_index(floors, struct plan, i);
        for (const struct space_vm *vm = space->vms; vm < space->vms + space->vm_count; vm++) {
            g_autoptr(GArray) plans = plans_new();
            g_autoptr(GPtrArray) entered = g_ptr_array_new();
            seeds_memguard_budgets(space, vm, &plan, reference, plans);
            enter_sample(search, plans, entered);
            const struct candidate *best = race_best(search->field, entered, rule);
            if (!best)
                break;
            plan = best->plan;
        }
        progress_update(search->field->bench->progress, 0.4 * (i + 1) / floors->len);
    }
}

static unsigned moves_of(const struct search *search, enum family family)
{
    static const unsigned moves[] = {[FAMILY_DESIGNED] = MOVE_MASKS | MOVE_MODES,
                                     [FAMILY_FIXED_MASK] = MOVE_MASKS,
                                     [FAMILY_MEMGUARD] = MOVE_MEMGUARD,
                                     [FAMILY_CACHE_COLORING] = MOVE_COLORS};
    return moves[family] | (family == FAMILY_DESIGNED && search->may_recolor ? MOVE_COLORS : 0);
}

/* Half of the children are the leader's, and half come from those that keep more and nearly pass.
 */
static void breed(struct search *search, enum family family, const struct candidate *leader,
                  const GPtrArray *near_misses)
{
    g_autoptr(GArray) children = plans_new();
    for (unsigned i = 0; i < CHILDREN * MOST_ATTEMPTS && children->len < CHILDREN; i++) {
        const struct candidate *parent = leader;
        if (near_misses->len > 0 && (!leader || children->len % 2 == 1))
            parent = near_misses->pdata[random_below(&search->random, near_misses->len)];
        if (!parent)
            return;
        struct plan child =
            moves_apply(search->space, moves_of(search, family), &parent->plan, &search->random);
        if (!field_knows(search->field, &child))
            g_array_append_val(children, child);
    }
    field_enter(search->field, children, NULL);
}

static void evolve(struct search *search, enum family family, struct rule rule,
                   unsigned generations)
{
    unsigned scale = search->space->vm_count * search->effort_percent;
    unsigned patience = (PATIENCE * scale + 99) / 100;
    generations = (generations * scale + 99) / 100;
    const struct candidate *before = NULL;
    for (unsigned i = 0, stale = 0; i < generations && stale < patience; i++) {
        g_autoptr(GPtrArray) members = search_members(search, family);
        const struct candidate *leader = race_best(search->field, members, rule);
        if (keeps_all(search, leader) || !bench_works(search->field->bench))
            return;
        stale = leader == before ? stale + 1 : 0;
        before = leader;
        g_autoptr(GPtrArray) near_misses =
            race_near_misses(search->field, members, rule, leader, NEAR_MISSES);
        breed(search, family, leader, near_misses);
        progress_update(search->field->bench->progress, 0.4 + 0.6 * (i + 1) / generations);
    }
}

/* If the critical VM fails while every interrupt that may be masked is, no budget can help it. */
static bool masking_is_hopeless(struct search *search, struct plan plan, struct rule rule)
{
    const struct space *space = search->space;
    struct field *field = search->field;
    for (unsigned i = 0; i < space->vm_count; i++)
        plan.vms[space->vms[i].index].mask = space->vms[i].maskable;
    space_tidy(space, &plan);
    g_autoptr(GPtrArray) silent = g_ptr_array_new();
    g_ptr_array_add(silent, field_enter_one(field, &plan));
    race_best(field, silent, rule);
    for (guint test = 0; test < field->tests->len; test++) {
        const struct observation *seen = candidate_seen(silent->pdata[0], test);
        if (!seen || (!rule.storms && trial_has_storm(&field_test(field, test)->trial)))
            continue;
        for (unsigned r = 0; r < field->goal->count; r++)
            if (field->goal->requirements[r].vm == space->scenario->critical_vm &&
                seen->readings[r].stress > 1)
                return true;
    }
    return false;
}

static bool seed_masking(struct search *search, enum family family, struct rule rule)
{
    struct plan none = plan_none(search->space->scenario);
    bool hopeful = !masking_is_hopeless(search, none, rule);
    g_autoptr(GArray) given = plans_new();
    seeds_given(search->space, given);
    field_enter(search->field, given, NULL);
    if (hopeful)
        settle_vms(search, none, family == FAMILY_DESIGNED, rule);
    if (family != FAMILY_DESIGNED || !search->may_recolor)
        return hopeful;
    /* The best colors with nothing masked, and those that go best with the masks found so far. */
    g_autoptr(GPtrArray) members = search_members(search, family);
    struct plan bases[] = {none, choose(search, members, rule)->plan};
    for (size_t i = 0; i < G_N_ELEMENTS(bases); i++)
        settle_vms(search, try_colors(search, &bases[i], rule)->plan, true, rule);
    return true;
}

void search_explore(struct search *search, enum family family, struct rule rule)
{
    struct plan none = plan_none(search->space->scenario);
    field_enter_one(search->field, &none);
    g_autoptr(GPtrArray) members = search_members(search, family);
    if (keeps_all(search, race_best(search->field, members, rule)))
        return;
    if (family == FAMILY_MEMGUARD)
        tune_memguard(search, rule);
    else if (family == FAMILY_CACHE_COLORING)
        try_colors(search, &none, rule);
    else if (!seed_masking(search, family, rule))
        return;
    evolve(search, family, rule, GENERATIONS);
}

void search_refine(struct search *search, enum family family, struct rule rule)
{
    evolve(search, family, rule, REFINING_GENERATIONS);
}
