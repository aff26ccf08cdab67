#include "explore/design/race.h"

#include <math.h>

enum {
    FINALISTS = 4,
    LEAST_STEP = 2,
};

/* How much of its score a brief trial can hide. */
static const double brief_error = 0.03;

static double score_in(const struct candidate *candidate, guint test)
{
    const struct observation *seen = candidate_seen(candidate, test);
    return seen ? seen->score : -1;
}

/* The full trial costs the most, so it comes last. */
static gint hardest_first(gconstpointer a, gconstpointer b, gpointer context)
{
    const struct field *field = context;
    guint left = *(const guint *)a;
    guint right = *(const guint *)b;
    if (left == field->full || right == field->full)
        return (left == field->full) - (right == field->full);
    return (gint)field_test(field, right)->failures - (gint)field_test(field, left)->failures;
}

/* Runs about as many more tests as the candidate has had. False if there are none left. */
static bool advance(struct field *field, struct candidate *candidate, bool storms)
{
    g_autoptr(GArray) missing = g_array_new(false, false, sizeof(guint));
    guint had = 0;
    for (guint i = 0; i < field->tests->len; i++) {
        const struct test *test = field_test(field, i);
        if (!test->in_search || (!storms && trial_has_storm(&test->trial)))
            continue;
        if (candidate_seen(candidate, i))
            had++;
        else
            g_array_append_val(missing, i);
    }
    g_array_sort_with_data(missing, hardest_first, field);
    guint step = MAX(had / LEAST_STEP * LEAST_STEP, LEAST_STEP);
    field_observe(field, &candidate, 1, (const void *)missing->data, MIN(missing->len, step));
    return missing->len > 0;
}

/* Of those that have not failed yet, and score below `ceiling` in the test. */
static struct candidate *leader(const struct field *field, const GPtrArray *among, struct rule rule,
                                guint test, double ceiling)
{
    struct candidate *best = NULL;
    double best_score = -1;
    for (guint i = 0; i < among->len; i++) {
        double score = score_in(among->pdata[i], test);
        if (score > best_score && score < ceiling &&
            field_stress(field, among->pdata[i], rule.storms) <= rule.most_stress) {
            best = among->pdata[i];
            best_score = score;
        }
    }
    return best;
}

static struct candidate *best_in(struct field *field, const GPtrArray *among, struct rule rule,
                                 guint test)
{
    for (;;) {
        struct candidate *best = leader(field, among, rule, test, INFINITY);
        if (!best || !advance(field, best, rule.storms))
            return best;
    }
}

struct candidate *race_best(struct field *field, const GPtrArray *among, struct rule rule)
{
    return best_in(field, among, rule, field->brief);
}

struct candidate *race_winner(struct field *field, const GPtrArray *among, struct rule rule)
{
    struct candidate *finalists[FINALISTS] = {race_best(field, among, rule)};
    if (!finalists[0])
        return NULL;
    size_t count = 1;
    while (count < FINALISTS) {
        struct candidate *next =
            leader(field, among, rule, field->brief, score_in(finalists[count - 1], field->brief));
        if (!next ||
            score_in(next, field->brief) < score_in(finalists[0], field->brief) - brief_error)
            break;
        finalists[count++] = next;
    }
    field_observe(field, finalists, count, &field->full, 1);
    return best_in(field, among, rule, field->full);
}

struct candidate *race_nearest(struct field *field, const GPtrArray *among, bool storms)
{
    for (;;) {
        struct candidate *nearest = among->pdata[0];
        double least = INFINITY;
        for (guint i = 0; i < among->len; i++) {
            double stress = field_stress(field, among->pdata[i], storms);
            if (stress < least) {
                nearest = among->pdata[i];
                least = stress;
            }
        }
        if (!advance(field, nearest, storms))
            return nearest;
    }
}

static bool has_score(const GPtrArray *list, guint test, double score)
{
    for (guint i = 0; i < list->len; i++)
        if (score_in(list->pdata[i], test) == score)
            return true;
    return false;
}

GPtrArray *race_near_misses(const struct field *field, const GPtrArray *among, struct rule rule,
                            const struct candidate *leader, guint most)
{
    GPtrArray *misses = g_ptr_array_new();
    double floor = leader ? score_in(leader, field->brief) : -1;
    while (misses->len < most) {
        struct candidate *next = NULL;
        double least = INFINITY;
        for (guint i = 0; i < among->len; i++) {
            double score = score_in(among->pdata[i], field->brief);
            double stress = field_stress(field, among->pdata[i], rule.storms);
            if (score > floor && stress > rule.most_stress && stress < least &&
                !has_score(misses, field->brief, score)) {
                next = among->pdata[i];
                least = stress;
            }
        }
        if (!next)
            break;
        g_ptr_array_add(misses, next);
    }
    return misses;
}
