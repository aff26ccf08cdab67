#include "explore/measure/evaluate.h"

#include <math.h>

/* One run of one evaluation. Its seeds are consecutive points. */
struct slot {
    struct platform platform;
    size_t first_point;
};

static bool is_wanted(const struct measurement_set *set, const struct evaluation *evaluation,
                      size_t index)
{
    return set->items[index].metric && (!evaluation->wanted || evaluation->wanted[index]);
}

static bool is_needed(const struct measurement_set *set, const struct evaluation *evaluation,
                      size_t run)
{
    for (size_t i = 0; i < set->count; i++)
        if (is_wanted(set, evaluation, i) && metric_reads(set->items[i].metric, run))
            return true;
    return false;
}

static bool add_points(const struct measured_run *run, const struct platform *tried,
                       struct slot *slot, GArray *points, struct fault *fault)
{
    const struct scenario *scenario = run->scenario;
    slot->platform = tried ? *tried : scenario->platform;
    for (size_t i = 0; i < PARAMETER_COUNT; i++)
        if (run->pinned[i])
            parameter_set(&slot->platform, i, parameter_get(&scenario->platform, i));
    struct fault cause;
    if (!platform_check(&slot->platform, &cause))
        return fault_at(fault, run->place, "%s: %s", run->name, cause.text);
    slot->first_point = points->len;
    for (unsigned seed = 0; seed < run->seeds; seed++) {
        struct point point = {
            .path = scenario->path,
            .text = scenario->text,
            .overrides = run->overrides,
            .policy = run->policy,
            .has_seed = true,
            .seed = scenario->seed + seed,
            .idle_vms = run->idle_vms,
            .platform = &slot->platform,
        };
        g_array_append_val(points, point);
    }
    return true;
}

/* A metric over several runs takes their seeds in step; a run with fewer starts again. */
static bool estimate(const struct measurement_set *set, const struct measurement *item,
                     const struct slot *slots, const struct point_result *results,
                     struct estimate *out, struct fault *fault)
{
    g_autofree struct metric_input *inputs = g_new0(struct metric_input, set->run_count);
    *out = (struct estimate){.min = NAN, .max = NAN, .seeds = 1};
    for (size_t run = 0; run < set->run_count; run++)
        if (metric_reads(item->metric, run))
            out->seeds = MAX(out->seeds, set->runs[run].seeds);
    for (unsigned seed = 0; seed < out->seeds; seed++) {
        for (size_t run = 0; run < set->run_count; run++)
            if (metric_reads(item->metric, run))
                inputs[run] = (struct metric_input){
                    results[slots[run].first_point + seed % set->runs[run].seeds].summary,
                    &slots[run].platform};
        double value = 0;
        struct fault cause;
        if (!metric_value(item->metric, inputs, &value, &cause))
            return fault_at(fault, item->metric_place, "metric: %s", cause.text);
        value /= item->per_unit;
        out->mean += value;
        out->min = fmin(out->min, value);
        out->max = fmax(out->max, value);
    }
    out->mean /= out->seeds;
    return true;
}

static bool estimate_all(const struct measurement_set *set, const struct evaluation *evaluation,
                         const struct slot *slots, const struct point_result *results,
                         struct fault *fault)
{
    for (size_t i = 0; i < set->count; i++) {
        evaluation->estimates[i] = (struct estimate){NAN, NAN, NAN, 0};
        if (is_wanted(set, evaluation, i) &&
            !estimate(set, &set->items[i], slots, results, &evaluation->estimates[i], fault))
            return false;
    }
    return true;
}

bool evaluate(const struct measurement_set *set, const struct runner *runner,
              const struct evaluation *evaluations, size_t count, struct fault *fault)
{
    g_autofree struct slot *slots = g_new0(struct slot, count * set->run_count + 1);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(struct point));
    for (size_t i = 0; i < count; i++)
        for (size_t run = 0; run < set->run_count; run++)
            if (is_needed(set, &evaluations[i], run) &&
                !add_points(&set->runs[run], evaluations[i].platform,
                            &slots[i * set->run_count + run], points, fault))
                return false;
    g_autofree struct point_result *results = g_new0(struct point_result, points->len + 1);
    if (points->len > 0 &&
        !runner_run_all(runner, (const void *)points->data, points->len, results, fault))
        return false;
    bool good = true;
    for (size_t i = 0; good && i < count; i++)
        good = estimate_all(set, &evaluations[i], &slots[i * set->run_count], results, fault);
    for (size_t i = 0; i < points->len; i++)
        point_result_clear(&results[i]);
    return good;
}
