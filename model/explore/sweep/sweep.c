#include "explore/sweep/sweep.h"

#include "base/inputs.h"
#include "base/json.h"
#include "base/output.h"

#include <unistd.h>

enum {
    FAILURES_SHOWN = 10
};

/* Summaries wait as text, which takes a tenth of the memory. */
struct reference {
    char *summary;
    char *failure;
    enum status status;
};

struct collector {
    struct sweep *sweep;
    struct reference *references; /* or NULL */
};

static void take_reference(void *context, size_t index, struct point_result *result,
                           bool was_stored)
{
    (void)was_stored;
    struct reference *reference = &((struct collector *)context)->references[index];
    reference->status = result->fault.status;
    if (result->summary)
        reference->summary = json_dumps(result->summary, JSON_COMPACT);
    else
        reference->failure = g_strconcat("its run with no policy: ", result->fault.text, NULL);
    point_result_clear(result);
}

static void fail_row(struct sweep *sweep, size_t index, enum status status, const char *text)
{
    sweep->rows[index].failure = g_strdup(text);
    sweep->status = MAX(sweep->status, status);
    sweep->failed++;
}

static void take_point(void *context, size_t index, struct point_result *result, bool was_stored)
{
    const struct collector *collector = context;
    struct sweep *sweep = collector->sweep;
    const struct reference *reference =
        collector->references ? &collector->references[sweep->grid->reference_of[index]] : NULL;
    if (!result->summary) {
        fail_row(sweep, index, result->fault.status, result->fault.text);
    } else if (reference && reference->failure) {
        fail_row(sweep, index, reference->status, reference->failure);
    } else {
        json_t *unprotected = reference ? json_loads(reference->summary, 0, NULL) : NULL;
        sweep->rows[index] = row_of_summary(result->summary, unprotected);
        json_decref(unprotected);
        ++*(was_stored ? &sweep->stored : &sweep->simulated);
    }
    point_result_clear(result);
}

static bool run_points(struct sweep *sweep, bool with_service, const struct runner *runner,
                       struct fault *fault)
{
    const struct grid *grid = sweep->grid;
    size_t count = with_service ? grid->references->len : 0;
    struct collector collector = {sweep, g_new0(struct reference, count)};
    bool ok = runner_stream(runner, &g_array_index(grid->references, struct point, 0), count,
                            (struct result_sink){&collector, take_reference}, fault) &&
              runner_stream(runner, grid->points, grid->count,
                            (struct result_sink){&collector, take_point}, fault);
    for (size_t i = 0; i < count; i++) {
        free(collector.references[i].summary);
        g_free(collector.references[i].failure);
    }
    g_free(collector.references);
    return ok;
}

bool sweep_run(struct sweep *sweep, const struct grid *grid, const char *directory,
               bool with_service, struct runner runner, struct fault *fault)
{
    *sweep = (struct sweep){.grid = grid,
                            .results_path = g_build_filename(directory, "results.csv", NULL),
                            .rows = g_new0(struct row, grid->count)};
    if (!inputs_protect(sweep->results_path, fault))
        return false;
    /* If this sweep is cut short, an earlier one's table must not pass for its result. */
    unlink(sweep->results_path);

    g_autofree char *store = g_build_filename(directory, "points", NULL);
    runner.store = store;
    if (!run_points(sweep, with_service, &runner, fault))
        return false;
    struct output *output = output_open(sweep->results_path, fault);
    if (!output)
        return false;
    rows_write(grid, sweep->rows, output_stream(output));
    return output_commit(output, fault);
}

json_t *sweep_json(const struct sweep *sweep)
{
    const struct grid *grid = sweep->grid;
    json_t *failures = json_array();
    for (size_t point = 0; point < grid->count; point++) {
        if (!sweep->rows[point].failure)
            continue;
        json_t *values = json_object();
        for (size_t axis = 0; axis < grid->axes->len; axis++)
            json_object_set_new(values, grid_key(grid, axis),
                                json_text(grid_value(grid, point, axis)));
        json_array_append_new(failures,
                              json_pack("{so so so}", "row", json_count(point + 1), "values",
                                        values, "error", json_text(sweep->rows[point].failure)));
    }
    return json_pack("{si so so so so so so}", "format", SWEEP_FORMAT, "results",
                     json_text(sweep->results_path), "points", json_count(grid->count), "simulated",
                     json_count(sweep->simulated), "stored", json_count(sweep->stored), "failed",
                     json_count(sweep->failed), "failures", failures);
}

void sweep_print(const struct sweep *sweep, FILE *stream)
{
    fprintf(stream, "%zu point%s: %zu simulated, %zu already stored, %zu failed. Wrote %s\n",
            sweep->grid->count, sweep->grid->count == 1 ? "" : "s", sweep->simulated, sweep->stored,
            sweep->failed, sweep->results_path);
}

void sweep_print_failures(const struct sweep *sweep, FILE *stream)
{
    size_t shown = 0;
    for (size_t point = 0; point < sweep->grid->count && shown < FAILURES_SHOWN; point++) {
        if (!sweep->rows[point].failure)
            continue;
        g_autofree char *values = grid_describe(sweep->grid, point);
        fprintf(stream, "point %zu%s%s failed: %s\n", point + 1, *values ? ", " : "", values,
                sweep->rows[point].failure);
        shown++;
    }
    if (sweep->failed > shown)
        fprintf(stream, "%zu more failed; see the column 'error' of %s\n", sweep->failed - shown,
                sweep->results_path);
}

void sweep_clear(struct sweep *sweep)
{
    for (size_t point = 0; point < sweep->grid->count; point++)
        row_clear(&sweep->rows[point]);
    g_free(sweep->rows);
    g_free(sweep->results_path);
}
