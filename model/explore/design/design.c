#include "explore/design/design.h"

#include "explore/design/confirm.h"

#include <string.h>

enum {
    SEARCH_PHASES = 6
};

static const char *const stage_names[] = {[FAMILY_DESIGNED] = "searching",
                                          [FAMILY_FIXED_MASK] = "trying fixed masks",
                                          [FAMILY_MEMGUARD] = "tuning MemGuard",
                                          [FAMILY_CACHE_COLORING] = "tuning cache coloring"};

static void explore(struct design *design, enum family family, bool storms)
{
    bench_stage(&design->bench, stage_names[family]);
    search_explore(&design->search, family, (struct rule){storms, 1});
}

static void summarise(struct design *design, struct entry *entry)
{
    struct experiment as_written = {entry->candidate->plan,
                                    trial_as_written(design->goal.scenario)};
    entry->summary = bench_run_one(&design->bench, &as_written, NULL);
}

static void settle(struct design *design, enum family family)
{
    struct entry *entry = &design->entries[family];
    confirm_winner(design, family, entry);
    summarise(design, entry);
}

static void judge_given(struct design *design)
{
    const struct scenario *scenario = design->goal.scenario;
    struct rule rule = {design->options.survive_storms, 1};
    for (unsigned i = 0; i < scenario->policy_count; i++) {
        if (strcmp(scenario->policies[i].name, DESIGNED_POLICY) == 0)
            continue;
        struct plan plan = plan_none(scenario);
        plan.given = i + 1;
        struct entry entry = {.candidate = field_enter_one(&design->field, &plan)};
        g_autoptr(GPtrArray) alone = g_ptr_array_new();
        g_ptr_array_add(alone, entry.candidate);
        entry.passed = race_best(&design->field, alone, rule) != NULL;
        field_observe(&design->field, &entry.candidate, 1, &design->field.full, 1);
        summarise(design, &entry);
        if (entry.summary)
            g_array_append_val(design->given, entry);
    }
}

static void find_near_miss(struct design *design)
{
    g_autoptr(GPtrArray) members = search_members(&design->search, FAMILY_DESIGNED);
    g_autoptr(GPtrArray) misses =
        race_near_misses(&design->field, members, (struct rule){design->options.survive_storms, 1},
                         design->entries[FAMILY_DESIGNED].candidate, 1);
    design->near_miss = misses->len > 0 ? misses->pdata[0] : NULL;
}

static void search_all(struct design *design)
{
    bool storms = design->options.survive_storms;
    explore(design, FAMILY_FIXED_MASK, storms);
    explore(design, FAMILY_DESIGNED, storms);
    if (!storms && confirm_has_winner(design))
        explore(design, FAMILY_DESIGNED, true);
    settle(design, FAMILY_DESIGNED);
    find_near_miss(design);
    settle(design, FAMILY_FIXED_MASK);
    for (unsigned rival = FAMILY_MEMGUARD; design->options.rivals && rival < FAMILIES; rival++) {
        explore(design, (enum family)rival, storms);
        settle(design, (enum family)rival);
    }
    judge_given(design);
}

static void add_search_tests(struct design *design)
{
    g_autoptr(GArray) trials = g_array_new(false, false, sizeof(struct trial));
    conditions_add_phases(&design->conditions, SEARCH_PHASES, trials);
    conditions_add_storms(&design->conditions, &design->profile, trials);
    field_add_tests(&design->field, trials, true);
}

static bool prepare(struct design *design, struct fault *fault)
{
    const struct scenario *scenario = design->goal.scenario;
    if (!scenario->has_hypervisor)
        return fault_set(fault, STATUS_INPUT,
                         "%s: no policy can run without a hypervisor; set hypervisor.kind to bao",
                         scenario->path);
    struct experiment unprotected = {plan_none(scenario), trial_as_written(scenario)};
    json_t *reference = bench_run_one(&design->bench, &unprotected, NULL);
    if (!reference)
        *fault = design->bench.fault;
    bool ok = reference && goal_complete(&design->goal, reference, fault);
    if (ok) {
        struct conditions *conditions = &design->conditions;
        *conditions = conditions_new(&design->goal, reference, design->options.fixed_phases);
        profile_measure(&design->profile, &design->bench, &conditions->brief, reference);
        space_init(&design->space, conditions, &design->profile);
        field_init(&design->field, &design->bench, &design->goal, &conditions->brief,
                   &conditions->full);
        add_search_tests(design);
        struct candidate *none = field_enter_one(&design->field, &unprotected.plan);
        field_observe(&design->field, &none, 1, &design->field.full, 1);
        design->unprotected = none;
    }
    json_decref(reference);
    return ok;
}

struct design *design_run(const struct scenario *scenario, const char *const *overrides,
                          const struct design_options *options, const struct runner *runner,
                          struct fault *fault)
{
    struct design *design = g_new0(struct design, 1);
    design->options = *options;
    design->given = g_array_new(false, false, sizeof(struct entry));
    design->bench = (struct bench){.scenario = scenario, .overrides = overrides, .runner = *runner};
    design->goal = (struct goal){.scenario = scenario,
                                 .margin = options->margin,
                                 .miss_rate = options->miss_rate,
                                 .slowdown = options->slowdown};
    design->search = (struct search){.field = &design->field,
                                     .space = &design->space,
                                     .may_recolor = options->colors,
                                     .effort_percent = options->effort_percent,
                                     .random = random_stream(scenario->seed, 0)};
    if (prepare(design, fault)) {
        search_all(design);
        bench_stage(&design->bench, NULL);
        if (bench_works(&design->bench))
            return design;
        *fault = design->bench.fault;
    }
    design_free(design);
    return NULL;
}

bool design_trace_worst(struct design *design, const char *path, struct fault *fault)
{
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    guint worst = entry->first_check;
    for (guint test = worst; test < entry->end_check; test++)
        if (candidate_seen(entry->candidate, test)->stress >
            candidate_seen(entry->candidate, worst)->stress)
            worst = test;
    struct experiment experiment = {entry->candidate->plan,
                                    field_test(&design->field, worst)->trial};
    json_decref(bench_run_one(&design->bench, &experiment, path));
    *fault = design->bench.fault;
    return bench_works(&design->bench);
}

void design_free(struct design *design)
{
    for (unsigned family = 0; family < FAMILIES; family++)
        json_decref(design->entries[family].summary);
    for (guint i = 0; i < design->given->len; i++)
        json_decref(g_array_index(design->given, struct entry, i).summary);
    g_array_unref(design->given);
    if (design->field.tests)
        field_clear(&design->field);
    g_free(design);
}
