#include "explore/design/bench.h"

#include "base/progress.h"

static void free_summary(gpointer summary)
{
    json_decref(summary);
}

static void take(struct bench *bench, const struct experiment *experiment,
                 const struct point_result *result)
{
    bench->runs++;
    bench->simulated_ns += experiment->trial.duration_ns;
    bool refused = result->fault.status == STATUS_INPUT &&
                   (experiment->plan.given || plan_recolors(&experiment->plan, bench->scenario));
    if (!result->summary && !refused && bench_works(bench))
        bench->fault = result->fault;
}

static GPtrArray *run(struct bench *bench, const struct experiment *experiments, size_t count,
                      const char *trace_path)
{
    GPtrArray *summaries = g_ptr_array_new_with_free_func(free_summary);
    g_ptr_array_set_size(summaries, (gint)count);
    if (!bench_works(bench))
        return summaries;
    g_autofree struct point *points = g_new(struct point, count);
    g_autofree struct point_result *results = g_new(struct point_result, count);
    for (size_t i = 0; i < count; i++)
        points[i] = (struct point){.path = bench->scenario->path,
                                   .text = bench->scenario->text,
                                   .overrides = bench->overrides,
                                   .platform = &bench->scenario->platform,
                                   .idle_vms = experiments[i].trial.idle_vms,
                                   .trace_path = trace_path,
                                   .probe = &experiment_probe,
                                   .probe_settings = experiment_settings(&experiments[i])};
    bool ran = runner_run(&bench->runner, points, count, results, &bench->fault);
    for (size_t i = 0; i < count; i++) {
        json_decref(points[i].probe_settings);
        if (ran) {
            take(bench, &experiments[i], &results[i]);
            summaries->pdata[i] = results[i].summary;
        }
    }
    return summaries;
}

GPtrArray *bench_run(struct bench *bench, const struct experiment *experiments, size_t count)
{
    return run(bench, experiments, count, NULL);
}

json_t *bench_run_one(struct bench *bench, const struct experiment *experiment,
                      const char *trace_path)
{
    g_autoptr(GPtrArray) summaries = run(bench, experiment, 1, trace_path);
    return json_incref(summaries->pdata[0]);
}

void bench_stage(struct bench *bench, const char *label)
{
    progress_finish(bench->progress);
    bench->progress = label ? progress_start(label) : NULL;
}
