/* Runs a batch as Slurm job arrays, one after another, each within the site's limit. */
#include "base/cleanup.h"
#include "base/data.h"
#include "base/output.h"
#include "explore/runner/slurm_client.h"
#include "explore/runner/task.h"

#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <string.h>

enum {
    LEAST_CHOSEN_BATCH = 4, /* Slurm takes longer to start a task than most points take to run */
    FIRST_PAUSE_MS = 50,
    LONGEST_PAUSE_MS = 2000,
    LOOKS_PER_QUERY = 10, /* files are cheap to look at; the controller is shared by the site */
    MOST_FAILED_QUERIES = 10,
};

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP};
static volatile sig_atomic_t caught_signal;

struct array {
    struct batch *batch;
    char *directory;
    struct task *waiting;
    size_t waiting_count;
};

static void catch_signal(int number)
{
    caught_signal = number;
}

static bool write_script(const char *path, const char *directory, struct fault *fault)
{
    g_autofree char *here = g_get_current_dir();
    g_autofree char *program = data_program_path();
    g_autofree char *quoted_here = g_shell_quote(here);
    g_autofree char *quoted_program = g_shell_quote(program);
    g_autofree char *quoted_directory = g_shell_quote(directory);
    g_autofree char *script =
        g_strdup_printf("#!/bin/sh\ncd %s && exec %s worker %s \"$SLURM_ARRAY_TASK_ID\"\n",
                        quoted_here, quoted_program, quoted_directory);
    return output_write(path, script, strlen(script), fault);
}

static bool submit(const struct array *array, struct slurm_job *job, struct fault *fault)
{
    for (size_t i = 0; i < array->waiting_count; i++)
        if (!task_write(&array->waiting[i], array->batch, fault))
            return false;
    g_autofree char *script = g_build_filename(array->directory, "job.sh", NULL);
    const struct runner *runner = array->batch->runner;
    struct slurm_array request = {array->directory, script, array->waiting_count, runner->jobs,
                                  runner->slurm_options};
    return write_script(script, array->directory, fault) && slurm_submit(&request, job, fault);
}

static void collect(struct array *array, bool job_is_over)
{
    /* Opening the directory makes an NFS client forget that a report was not there before. */
    GDir *listing = g_dir_open(array->directory, 0, NULL);
    if (listing)
        g_dir_close(listing);
    size_t left = 0;
    for (size_t i = 0; i < array->waiting_count; i++) {
        if (job_is_over || task_has_ended(&array->waiting[i]))
            task_deliver(&array->waiting[i], array->batch);
        else
            array->waiting[left++] = array->waiting[i];
    }
    array->waiting_count = left;
}

static bool await(struct array *array, const struct slurm_job *job, struct fault *fault)
{
    unsigned pause_ms = FIRST_PAUSE_MS;
    unsigned failed_queries = 0;
    for (unsigned look = 1; array->waiting_count > 0; look++) {
        struct timespec pause = {pause_ms / 1000, (long)(pause_ms % 1000) * 1000000};
        if (!caught_signal)
            nanosleep(&pause, NULL);
        if (caught_signal)
            return fault_set(fault, STATUS_ENVIRONMENT, "interrupted");
        bool job_is_over = false;
        if (look % LOOKS_PER_QUERY == 0) {
            bool active;
            struct fault failure;
            if (slurm_is_active(job, &active, &failure)) {
                failed_queries = 0;
                job_is_over = !active;
            } else if (++failed_queries == MOST_FAILED_QUERIES) {
                *fault = failure;
                return false;
            }
            pause_ms = MIN(pause_ms * 3 / 2, LONGEST_PAUSE_MS);
        }
        collect(array, job_is_over);
    }
    return true;
}

/* A signal is held back until the job is cancelled, and then takes its usual course. */
static bool run_job(struct array *array, struct fault *fault)
{
    struct sigaction before[G_N_ELEMENTS(ending_signals)];
    caught_signal = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++) {
        sigaction(ending_signals[i], NULL, &before[i]);
        if (before[i].sa_handler != SIG_IGN)
            sigaction(ending_signals[i], &(struct sigaction){.sa_handler = catch_signal}, NULL);
    }
    struct slurm_job job;
    struct fault failure;
    bool submitted = submit(array, &job, fault);
    bool ok = submitted && await(array, &job, fault);
    if (submitted && !ok && !slurm_cancel(&job, &failure))
        fprintf(stderr, "irqsim: job %s may still be running: %s\n", job.id, failure.text);
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        sigaction(ending_signals[i], &before[i], NULL);
    if (caught_signal)
        raise(caught_signal);
    return ok;
}

static bool run_array(struct batch *batch, size_t first, size_t end, size_t per_task,
                      struct fault *fault)
{
    g_autofree char *store = g_canonicalize_filename(batch->store, NULL);
    g_autofree char *directory = g_build_filename(store, "slurm-XXXXXX", NULL);
    if (!g_mkdtemp(directory))
        return fault_set(fault, STATUS_ENVIRONMENT, "%s: cannot make a directory in it: %s",
                         batch->store, strerror(errno));
    cleanup_add_path(directory);
    g_autofree struct task *tasks = g_new(struct task, (end - first) / per_task + 1);
    struct array array = {batch, directory, tasks, 0};
    for (size_t item = first; item < end; item += per_task, array.waiting_count++)
        tasks[array.waiting_count] =
            (struct task){directory, array.waiting_count, item, MIN(per_task, end - item)};
    bool ok = run_job(&array, fault);
    cleanup_remove_path(directory);
    return ok;
}

bool batch_run_on_slurm(struct batch *batch, struct fault *fault)
{
    size_t limit;
    if (!slurm_array_limit(&limit, fault))
        return false;
    size_t per_task = batch->runner->slurm_batch;
    if (!per_task)
        per_task = MAX((batch->count + limit - 1) / limit, LEAST_CHOSEN_BATCH);
    for (size_t first = 0; first < batch->count; first += limit * per_task)
        if (!run_array(batch, first, MIN(first + limit * per_task, batch->count), per_task, fault))
            return false;
    return true;
}
