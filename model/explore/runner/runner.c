#include "explore/runner/runner.h"

#include "base/cleanup.h"
#include "base/progress.h"
#include "explore/runner/batch.h"

#include <errno.h>
#include <glib.h>
#include <string.h>

/* Answers what the store knows and what does not load, and leaves the rest in the batch. */
static void gather(struct batch *batch, const struct point *points, size_t count)
{
    bool shows = batch->store && batch->runner->progress;
    struct progress *progress = shows ? progress_start("checking") : NULL;
    for (size_t i = 0; i < count; i++) {
        struct batch_item item = {.point = &points[i], .index = i};
        struct point_result result = {0};
        if (batch->store && !store_key(item.point, &item.key, &result.fault))
            batch->sink.take(batch->sink.context, i, &result, false);
        else if (batch->store && !item.point->trace_path &&
                 store_get(batch->store, &item.key, &result))
            batch->sink.take(batch->sink.context, i, &result, true);
        else
            batch->items[batch->count++] = item;
        progress_update(progress, (double)(i + 1) / (double)count);
    }
    progress_finish(progress);
}

bool runner_stream(const struct runner *runner, const struct point *points, size_t count,
                   struct result_sink sink, struct fault *fault)
{
    struct batch batch = {.runner = runner, .store = runner->store, .sink = sink};
    char scratch[] = "irqsim-slurm-XXXXXX";
    if (runner->slurm && !runner->store) {
        if (!g_mkdtemp(scratch))
            return fault_set(fault, STATUS_ENVIRONMENT,
                             "cannot make a directory here for Slurm's results: %s; start in a "
                             "directory that the nodes share",
                             strerror(errno));
        cleanup_add_path(scratch);
        batch.store = scratch;
    } else if (runner->store && !store_create(runner->store, fault)) {
        return false;
    }

    batch.items = g_new(struct batch_item, count);
    gather(&batch, points, count);
    batch.progress = runner->progress ? progress_start(runner->progress) : NULL;
    bool ok = batch.count == 0 || (runner->slurm ? batch_run_on_slurm(&batch, fault)
                                                 : batch_run_locally(&batch, fault));
    progress_finish(batch.progress);
    g_free(batch.items);
    if (batch.store == scratch)
        cleanup_remove_path(scratch);
    return ok;
}

static void keep(void *context, size_t index, struct point_result *result, bool was_stored)
{
    (void)was_stored;
    ((struct point_result *)context)[index] = *result;
}

static bool clear_all(struct point_result *results, size_t count)
{
    for (size_t i = 0; i < count; i++)
        point_result_clear(&results[i]);
    return false;
}

bool runner_run(const struct runner *runner, const struct point *points, size_t count,
                struct point_result *results, struct fault *fault)
{
    for (size_t i = 0; i < count; i++)
        results[i] = (struct point_result){0};
    return runner_stream(runner, points, count, (struct result_sink){results, keep}, fault) ||
           clear_all(results, count);
}

bool runner_run_all(const struct runner *runner, const struct point *points, size_t count,
                    struct point_result *results, struct fault *fault)
{
    if (!runner_run(runner, points, count, results, fault))
        return false;
    for (size_t i = 0; i < count; i++) {
        if (results[i].fault.status != STATUS_DONE) {
            *fault = results[i].fault;
            return clear_all(results, count);
        }
    }
    return true;
}
