/* Speaks to Slurm through its own programs, with no shell in between. */
#ifndef IRQSIM_EXPLORE_RUNNER_SLURM_CLIENT_H
#define IRQSIM_EXPLORE_RUNNER_SLURM_CLIENT_H

#include "base/fault.h"

#include <stddef.h>

struct slurm_array {
    const char *directory; /* where its tasks start, and write slurm-INDEX.log */
    const char *script;    /* its path */
    size_t tasks;          /* their indices start at 0 */
    unsigned at_once;      /* 0 for no limit */
    const char *const *site_options;
};

struct slurm_job {
    char id[24];
    char cluster[128]; /* empty for the default one */
};

/* The most tasks that the site takes in one array. */
bool slurm_array_limit(size_t *tasks, struct fault *fault);

bool slurm_submit(const struct slurm_array *array, struct slurm_job *job, struct fault *fault);

/* Whether any of the job's tasks is still waiting or running. */
bool slurm_is_active(const struct slurm_job *job, bool *active, struct fault *fault);

bool slurm_cancel(const struct slurm_job *job, struct fault *fault);

#endif
