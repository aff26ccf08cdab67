#include "explore/runner/slurm_client.h"

#include <glib.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Ctrl-C must not end sbatch between submitting a job and telling us its number. */
static void leave_process_group(void *unused)
{
    (void)unused;
    setpgid(0, 0);
}

/* These variables filter what squeue shows and scancel ends, which would hide our job. */
static char **environment_without_filters(void)
{
    g_auto(GStrv) names = g_listenv();
    char **environment = g_get_environ();
    for (size_t i = 0; names[i]; i++)
        if (g_str_has_prefix(names[i], "SQUEUE_") || g_str_has_prefix(names[i], "SCANCEL_"))
            environment = g_environ_unsetenv(environment, names[i]);
    return environment;
}

/* Gives the program's standard output, and frees the command. */
static char *call(GStrvBuilder *command, struct fault *fault)
{
    g_auto(GStrv) words = g_strv_builder_end(command);
    g_strv_builder_unref(command);
    g_auto(GStrv) environment = environment_without_filters();
    g_autoptr(GError) error = NULL;
    g_autofree char *out = NULL;
    g_autofree char *err = NULL;
    int status = 0;
    if (!g_spawn_sync(NULL, words, environment, G_SPAWN_SEARCH_PATH, leave_process_group, NULL,
                      &out, &err, &status, &error)) {
        fault_set(fault, STATUS_ENVIRONMENT,
                  "cannot run Slurm's %s: %s; use a cluster's login node, or leave out --slurm",
                  words[0], error->message);
        return NULL;
    }
    if (status != 0) {
        fault_set(fault, STATUS_ENVIRONMENT, "Slurm's %s failed: %s", words[0], g_strstrip(err));
        return NULL;
    }
    return g_steal_pointer(&out);
}

static void lower_to_setting(const char *config, const char *pattern, size_t *limit)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (g_regex_match(regex, config, 0, &match)) {
        g_autofree char *digits = g_match_info_fetch(match, 1);
        size_t setting = g_ascii_strtoull(digits, NULL, 10);
        *limit = MIN(*limit, setting);
    }
}

bool slurm_array_limit(size_t *tasks, struct fault *fault)
{
    GStrvBuilder *command = g_strv_builder_new();
    g_strv_builder_add_many(command, "scontrol", "show", "config", NULL);
    g_autofree char *config = call(command, fault);
    if (!config)
        return false;
    *tasks = 1000; /* within Slurm's default, and enough to fill most clusters */
    lower_to_setting(config, "^MaxArraySize *= *([0-9]+)", tasks);
    lower_to_setting(config, "^SchedulerParameters.*max_array_tasks=([0-9]+)", tasks);
    return *tasks > 0 || fault_set(fault, STATUS_ENVIRONMENT,
                                   "this Slurm takes no job arrays (MaxArraySize is 0); leave out "
                                   "--slurm, and run irqsim with -j inside one job");
}

/* sbatch prints "ID" or "ID;CLUSTER", perhaps after lines of the site's own. */
static bool read_job(char *out, struct slurm_job *job, struct fault *fault)
{
    char *line = strrchr(g_strstrip(out), '\n');
    *job = (struct slurm_job){0};
    return sscanf(line ? line + 1 : out, "%23[0-9];%127s", job->id, job->cluster) >= 1 ||
           fault_set(fault, STATUS_ENVIRONMENT, "Slurm's sbatch gave no job number, but '%s'", out);
}

bool slurm_submit(const struct slurm_array *array, struct slurm_job *job, struct fault *fault)
{
    g_autofree char *indices = array->at_once
                                   ? g_strdup_printf("0-%zu%%%u", array->tasks - 1, array->at_once)
                                   : g_strdup_printf("0-%zu", array->tasks - 1);
    /* The last word on an option wins, so the site can change only what comes before its own. */
    GStrvBuilder *command = g_strv_builder_new();
    g_strv_builder_add_many(command, "sbatch", "--job-name=irqsim", "--output=slurm-%a.log", NULL);
    for (size_t i = 0; array->site_options && array->site_options[i]; i++)
        g_strv_builder_add(command, array->site_options[i]);
    g_strv_builder_add_many(command, "--parsable", "--chdir", array->directory, "--array", indices,
                            array->script, NULL);
    g_autofree char *out = call(command, fault);
    return out && read_job(out, job, fault);
}

static GStrvBuilder *command_for(const char *program, const struct slurm_job *job)
{
    GStrvBuilder *command = g_strv_builder_new();
    g_strv_builder_add(command, program);
    if (job->cluster[0])
        g_strv_builder_add_many(command, "--clusters", job->cluster, NULL);
    return command;
}

bool slurm_is_active(const struct slurm_job *job, bool *active, struct fault *fault)
{
    GStrvBuilder *command = command_for("squeue", job);
    g_strv_builder_add_many(command, "--noheader", "--format=task %i", "--jobs", job->id, NULL);
    struct fault failure;
    g_autofree char *out = call(command, &failure);
    *active = out && strstr(out, "task ");
    /* Slurm forgets a job some minutes after its end. */
    if (out || strstr(failure.text, "Invalid job id"))
        return true;
    *fault = failure;
    return false;
}

bool slurm_cancel(const struct slurm_job *job, struct fault *fault)
{
    GStrvBuilder *command = command_for("scancel", job);
    g_strv_builder_add(command, job->id);
    g_autofree char *out = call(command, fault);
    return out != NULL;
}
