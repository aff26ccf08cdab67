#include "explore/design/field.h"

#include "analysis/summary/service.h"

#include <math.h>
#include <string.h>

enum {
    MOST_AT_ONCE = 1000 /* summaries are large */
};

struct pending {
    struct candidate *candidate;
    guint test;
};

static guint hash_plan(gconstpointer plan)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(plan, sizeof(struct plan));
    return g_bytes_hash(bytes);
}

static gboolean plans_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, sizeof(struct plan)) == 0;
}

static void free_candidate(gpointer candidate)
{
    g_ptr_array_unref(((struct candidate *)candidate)->observations);
    g_free(candidate);
}

struct test *field_test(const struct field *field, guint number)
{
    return &g_array_index(field->tests, struct test, number);
}

static GPtrArray *run_without_policy(struct field *field, guint first, unsigned idle_vms)
{
    guint count = field->tests->len - first;
    g_autofree struct experiment *experiments = g_new(struct experiment, count);
    for (guint i = 0; i < count; i++) {
        experiments[i].plan = plan_none(field->goal->scenario);
        experiments[i].trial = field_test(field, first + i)->trial;
        experiments[i].trial.idle_vms = idle_vms;
    }
    return bench_run(field->bench, experiments, count);
}

guint field_add_tests(struct field *field, const GArray *trials, bool in_search)
{
    guint first = field->tests->len;
    for (guint i = 0; i < trials->len; i++) {
        struct test test = {.trial = g_array_index(trials, struct trial, i),
                            .in_search = in_search};
        g_array_append_val(field->tests, test);
    }
    if (field->goal->slowdown == 0)
        return first;
    const struct scenario *scenario = field->goal->scenario;
    unsigned others = ((1U << scenario->vm_count) - 1) & ~(1U << scenario->critical_vm);
    g_autoptr(GPtrArray) alone = run_without_policy(field, first, others);
    for (guint i = 0; i < trials->len; i++)
        field_test(field, first + i)->alone = json_incref(alone->pdata[i]);
    return first;
}

void field_init(struct field *field, struct bench *bench, const struct goal *goal,
                const struct trial *brief, const struct trial *full)
{
    *field = (struct field){.bench = bench,
                            .goal = goal,
                            .tests = g_array_new(false, false, sizeof(struct test)),
                            .candidates = g_ptr_array_new_with_free_func(free_candidate),
                            .by_plan = g_hash_table_new(hash_plan, plans_equal)};
    g_autoptr(GArray) trials = g_array_new(false, false, sizeof(struct trial));
    g_array_append_vals(trials, brief, 1);
    if (brief->duration_ns != full->duration_ns)
        g_array_append_vals(trials, full, 1);
    field->full = trials->len - 1;
    field_add_tests(field, trials, true);
    g_autoptr(GPtrArray) references = run_without_policy(field, 0, 0);
    for (guint i = 0; i < trials->len; i++)
        field_test(field, i)->reference = json_incref(references->pdata[i]);
}

void field_clear(struct field *field)
{
    for (guint i = 0; i < field->tests->len; i++) {
        json_decref(field_test(field, i)->alone);
        json_decref(field_test(field, i)->reference);
    }
    g_array_unref(field->tests);
    g_hash_table_unref(field->by_plan);
    g_ptr_array_unref(field->candidates);
}

const struct observation *candidate_seen(const struct candidate *candidate, guint test)
{
    return test < candidate->observations->len ? candidate->observations->pdata[test] : NULL;
}

static void record(struct field *field, struct pending run, const json_t *summary)
{
    const struct goal *goal = field->goal;
    struct test *test = field_test(field, run.test);
    struct observation *seen = g_malloc0(sizeof *seen + goal->count * sizeof(struct reading));
    if (summary)
        goal_judge(goal, &test->trial, summary, test->alone, seen->readings);
    seen->stress = summary ? 0 : INFINITY;
    for (unsigned r = 0; r < goal->count; r++)
        seen->stress = fmax(seen->stress, seen->readings[r].stress);
    if (summary && test->reference) {
        seen->score = goal_score(goal, summary, test->reference);
        seen->service = service_kept(summary, test->reference);
    }
    test->failures += seen->stress > 1;
    GPtrArray *observations = run.candidate->observations;
    g_ptr_array_set_size(observations, (gint)MAX(observations->len, run.test + 1));
    observations->pdata[run.test] = seen;
}

static void run_pending(struct field *field, const struct pending *runs, size_t count)
{
    g_autofree struct experiment *experiments = g_new(struct experiment, count);
    for (size_t i = 0; i < count; i++)
        experiments[i] =
            (struct experiment){runs[i].candidate->plan, field_test(field, runs[i].test)->trial};
    g_autoptr(GPtrArray) summaries = bench_run(field->bench, experiments, count);
    for (size_t i = 0; i < count; i++)
        record(field, runs[i], summaries->pdata[i]);
}

void field_observe(struct field *field, struct candidate *const *candidates, size_t candidate_count,
                   const guint *tests, size_t test_count)
{
    g_autofree struct pending *runs = g_new(struct pending, candidate_count * test_count);
    size_t count = 0;
    for (size_t c = 0; c < candidate_count; c++)
        for (size_t t = 0; t < test_count; t++)
            if (!candidate_seen(candidates[c], tests[t]))
                runs[count++] = (struct pending){candidates[c], tests[t]};
    for (size_t first = 0; first < count; first += MOST_AT_ONCE)
        run_pending(field, runs + first, MIN(count - first, MOST_AT_ONCE));
}

bool field_knows(const struct field *field, const struct plan *plan)
{
    return g_hash_table_contains(field->by_plan, plan);
}

void field_enter(struct field *field, const GArray *plans, GPtrArray *entered)
{
    guint known = field->candidates->len;
    for (guint i = 0; i < plans->len; i++) {
        const struct plan *plan = &g_array_index(plans, struct plan, i);
        struct candidate *candidate = g_hash_table_lookup(field->by_plan, plan);
        if (!candidate) {
            candidate = g_new(struct candidate, 1);
            *candidate = (struct candidate){*plan, g_ptr_array_new_with_free_func(g_free)};
            g_ptr_array_add(field->candidates, candidate);
            g_hash_table_insert(field->by_plan, &candidate->plan, candidate);
        }
        if (entered && !g_ptr_array_find(entered, candidate, NULL))
            g_ptr_array_add(entered, candidate);
    }
    if (field->candidates->len > known)
        field_observe(field, (struct candidate **)field->candidates->pdata + known,
                      field->candidates->len - known, &field->brief, 1);
}

struct candidate *field_enter_one(struct field *field, const struct plan *plan)
{
    g_autoptr(GArray) plans = g_array_new(false, false, sizeof *plan);
    field_enter(field, g_array_append_vals(plans, plan, 1), NULL);
    return g_hash_table_lookup(field->by_plan, plan);
}

double field_stress(const struct field *field, const struct candidate *candidate, bool storms)
{
    double stress = 0;
    for (guint i = 0; i < candidate->observations->len; i++) {
        const struct test *test = field_test(field, i);
        const struct observation *seen = candidate_seen(candidate, i);
        if (seen && test->in_search && (storms || !trial_has_storm(&test->trial)))
            stress = fmax(stress, seen->stress);
    }
    return stress;
}
