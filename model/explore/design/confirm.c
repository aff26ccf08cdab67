#include "explore/design/confirm.h"

#include "base/progress.h"

enum {
    PHASES_PER_SEED = 2,
    MOST_ROUNDS = 6,
};

/* The search picks what only just passes, so each failed confirmation makes it hold this much more
 * of every limit back. */
static const double reserve_per_round = 0.01;

/* The share of its service that a design gives up to survive storms, unless it is told to. */
static const double price_of_storms = 0.03;

static double full_score(const struct design *design, const struct candidate *candidate)
{
    return candidate ? candidate_seen(candidate, design->field.full)->score : 0;
}

static struct candidate *winner_of(struct design *design, enum family family, bool storms,
                                   unsigned round)
{
    g_autoptr(GPtrArray) members = search_members(&design->search, family);
    struct rule rule = {storms, 1 - reserve_per_round * round};
    struct candidate *winner =
        round + 1 < MOST_ROUNDS ? race_winner(&design->field, members, rule) : NULL;
    if (winner || round == 0)
        return winner;
    winner = race_nearest(&design->field, members, storms);
    return field_stress(&design->field, winner, storms) <= 1 ? winner : NULL;
}

/* Of those that keep as much as `best`, the one that storms harm least. */
static struct candidate *hardiest(struct design *design, struct candidate *best)
{
    struct field *field = &design->field;
    g_autoptr(GPtrArray) members = search_members(&design->search, FAMILY_DESIGNED);
    g_autoptr(GPtrArray) equals = g_ptr_array_new();
    for (guint i = 0; i < members->len; i++)
        if (candidate_seen(members->pdata[i], field->brief)->score >=
                candidate_seen(best, field->brief)->score &&
            field_stress(field, members->pdata[i], false) <= 1)
            g_ptr_array_add(equals, members->pdata[i]);
    for (;;) {
        struct candidate *next = race_nearest(field, equals, true);
        if (next == best || (field_stress(field, next, false) <= 1 &&
                             full_score(design, next) >= full_score(design, best)))
            return next;
        g_ptr_array_remove(equals, next);
    }
}

/* The score hardly shows what the least critical VM loses, so the plain service is asked too. */
static bool is_worth_its_price(const struct design *design, const struct candidate *proof,
                               const struct candidate *best, const struct candidate *fixed)
{
    const struct observation *with = candidate_seen(proof, design->field.full);
    const struct observation *without = candidate_seen(best, design->field.full);
    return with->score >= full_score(design, fixed) &&
           with->score >= (1 - price_of_storms) * without->score &&
           with->service >= (1 - price_of_storms) * without->service;
}

/* Sets `*storms` to whether the choice has to survive them. */
static struct candidate *choose(struct design *design, enum family family, unsigned round,
                                bool *storms)
{
    *storms = design->options.survive_storms;
    struct candidate *fixed =
        family == FAMILY_DESIGNED ? winner_of(design, FAMILY_FIXED_MASK, *storms, round) : NULL;
    struct candidate *best = winner_of(design, family, *storms, round);
    if (family != FAMILY_DESIGNED || *storms || !best)
        return best;
    struct candidate *proof = winner_of(design, family, true, round);
    design->storm_proof = proof;
    *storms = proof && is_worth_its_price(design, proof, best, fixed);
    if (*storms)
        return proof;
    return round == 0 ? hardiest(design, best) : best;
}

static void add_checks(struct design *design, struct entry *entry)
{
    g_autoptr(GArray) trials = g_array_new(false, false, sizeof(struct trial));
    if (!design->options.fixed_phases)
        conditions_add_phases(&design->conditions, PHASES_PER_SEED * design->options.seeds, trials);
    conditions_add_storms(&design->conditions, &design->profile, trials);
    conditions_add_seeds(&design->conditions, design->options.seeds, trials);
    entry->first_check = field_add_tests(&design->field, trials, false);
    entry->end_check = design->field.tests->len;
}

/* Runs the entry's checks up to `end`. Gives the one that it fails worst, or NULL. */
static struct test *check(struct design *design, const struct entry *entry, guint end, bool storms)
{
    guint count = end - entry->first_check;
    g_autofree guint *tests = g_new(guint, count);
    for (guint i = 0; i < count; i++)
        tests[i] = entry->first_check + i;
    field_observe(&design->field, &entry->candidate, 1, tests, count);
    struct test *worst = NULL;
    double most_stress = 1;
    for (guint i = 0; i < count; i++) {
        struct test *test = field_test(&design->field, tests[i]);
        double stress = candidate_seen(entry->candidate, tests[i])->stress;
        if (stress > most_stress && (storms || !trial_has_storm(&test->trial))) {
            worst = test;
            most_stress = stress;
        }
    }
    return worst;
}

void confirm_winner(struct design *design, enum family family, struct entry *entry)
{
    const struct entry *designed = &design->entries[FAMILY_DESIGNED];
    for (unsigned round = 0; round < MOST_ROUNDS; round++) {
        bool storms;
        entry->candidate = choose(design, family, round, &storms);
        if (!entry->candidate)
            break;
        if (entry != designed && entry->candidate == designed->candidate && designed->passed) {
            *entry = *designed;
            return;
        }
        bench_stage(&design->bench, "confirming");
        add_checks(design, entry);
        /* The long runs come last, and are not wasted on a winner that a brief one fails. */
        struct test *failed =
            check(design, entry, entry->end_check - design->options.seeds, storms);
        progress_update(design->bench.progress, 0.5);
        if (!failed)
            failed = check(design, entry, entry->end_check, storms);
        entry->passed = !failed;
        if (entry->passed)
            return;
        entry->rejected++;
        failed->in_search = true;
        failed->failures += design->field.candidates->len;
        bench_stage(&design->bench, "searching on");
        search_refine(&design->search, family,
                      (struct rule){storms, 1 - reserve_per_round * (round + 1)});
    }
    bool storms = design->options.survive_storms;
    g_autoptr(GPtrArray) members = search_members(&design->search, family);
    entry->candidate = race_nearest(&design->field, members, storms);
    add_checks(design, entry);
    entry->passed = !check(design, entry, entry->end_check, storms) &&
                    field_stress(&design->field, entry->candidate, storms) <= 1;
}

bool confirm_has_winner(struct design *design)
{
    return winner_of(design, FAMILY_DESIGNED, false, 0) != NULL;
}
