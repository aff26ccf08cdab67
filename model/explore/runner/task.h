/* One task of a job array, as two files in a directory that the nodes share.
 *
 * That directory lies in the store. The submitter writes the points. A worker stores each result,
 * and then writes a report, which holds the faults and says that the task has ended. */
#ifndef IRQSIM_EXPLORE_RUNNER_TASK_H
#define IRQSIM_EXPLORE_RUNNER_TASK_H

#include "explore/runner/batch.h"

struct task {
    const char *directory;
    size_t number;
    size_t first; /* its items in the batch */
    size_t count;
};

bool task_write(const struct task *task, const struct batch *batch, struct fault *fault);

bool task_has_ended(const struct task *task);

/* Delivers each of its items: from the store, or as a fault, which quotes Slurm's log if the
 * worker left no report. */
void task_deliver(const struct task *task, struct batch *batch);

/* The worker's side. `probes`, which ends with NULL, are those that points may name. */
bool task_work(const char *directory, size_t number, const struct probe *const *probes,
               struct fault *fault);

#endif
