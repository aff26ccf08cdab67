#include "explore/runner/task.h"

#include "explore/runner/wire.h"

#include <string.h>

static char *file_of(const char *directory, const char *kind, size_t number)
{
    return g_strdup_printf("%s/%s-%zu.json", directory, kind, number);
}

bool task_write(const struct task *task, const struct batch *batch, struct fault *fault)
{
    json_t *points = json_array();
    for (size_t i = 0; i < task->count; i++)
        json_array_append_new(points, wire_from_point(batch->items[task->first + i].point));
    g_autofree char *path = file_of(task->directory, "task", task->number);
    return wire_write(path, json_pack("{si so}", "format", WIRE_FORMAT, "points", points), fault);
}

bool task_has_ended(const struct task *task)
{
    g_autofree char *path = file_of(task->directory, "report", task->number);
    return g_file_test(path, G_FILE_TEST_EXISTS);
}

static void explain_loss(const struct task *task, struct fault *fault)
{
    g_autofree char *path = g_strdup_printf("%s/slurm-%zu.log", task->directory, task->number);
    g_autofree char *log = NULL;
    const char *last = "it was cancelled, or its node does not see this directory";
    if (g_file_get_contents(path, &log, NULL, NULL) && *g_strstrip(log))
        last = strrchr(log, '\n') ? strrchr(log, '\n') + 1 : log;
    fault_set(fault, STATUS_ENVIRONMENT, "Slurm's task ended before this point was done: %s", last);
}

void task_deliver(const struct task *task, struct batch *batch)
{
    g_autofree char *path = file_of(task->directory, "report", task->number);
    json_t *report = json_load_file(path, 0, NULL);
    for (size_t i = 0; i < task->count; i++) {
        struct point_result result;
        json_t *failure = json_array_get(json_object_get(report, "faults"), i);
        if (!wire_to_result(failure, &result) &&
            !store_get(batch->store, &batch->items[task->first + i].key, &result)) {
            if (report)
                fault_set(&result.fault, STATUS_ENVIRONMENT,
                          "the node saw another version of irqsim or of an input file; run the "
                          "command again");
            else
                explain_loss(task, &result.fault);
        }
        batch_deliver(batch, task->first + i, &result);
    }
    json_decref(report);
}

static void note_fault(void *faults, size_t index, struct point_result *result, bool was_stored)
{
    (void)was_stored;
    if (!result->summary)
        json_array_set_new(faults, index, wire_from_result(result));
    point_result_clear(result);
}

static bool run_points(json_t *listed, const char *directory, const struct probe *const *probes,
                       json_t *faults, struct fault *fault)
{
    size_t count = json_array_size(listed);
    g_autofree struct point *points = g_new0(struct point, count);
    g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func(g_free);
    for (size_t i = 0; i < count; i++) {
        if (!wire_to_point(json_array_get(listed, i), probes, &points[i], owned, fault))
            return false;
        json_array_append_new(faults, json_null());
    }
    g_autofree char *store = g_path_get_dirname(directory);
    const char *cores = g_getenv("SLURM_CPUS_PER_TASK");
    struct runner runner = {.jobs = cores ? (unsigned)g_ascii_strtoull(cores, NULL, 10) : 1,
                            .store = store};
    return runner_stream(&runner, points, count, (struct result_sink){faults, note_fault}, fault);
}

bool task_work(const char *directory, size_t number, const struct probe *const *probes,
               struct fault *fault)
{
    g_autofree char *path = file_of(directory, "task", number);
    json_error_t error;
    json_t *task = json_load_file(path, 0, &error);
    if (!task)
        return fault_set(fault, STATUS_INPUT, "%s: cannot read the task: %s", path, error.text);
    json_int_t format = json_integer_value(json_object_get(task, "format"));
    json_t *report = json_pack("{si s[]}", "format", WIRE_FORMAT, "faults");
    bool ok = format == WIRE_FORMAT
                  ? run_points(json_object_get(task, "points"), directory, probes,
                               json_object_get(report, "faults"), fault)
                  : fault_set(fault, STATUS_INPUT,
                              "%s: the task has format %lld, and this irqsim reads format %d", path,
                              format, WIRE_FORMAT);
    g_autofree char *report_path = file_of(directory, "report", number);
    ok = ok && wire_write(report_path, json_incref(report), fault);
    json_decref(report);
    json_decref(task);
    return ok;
}
