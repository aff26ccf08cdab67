/* Runs many points at once: in a pool of processes on this machine, or as Slurm job arrays.
 *
 * A point that fails or crashes has that as its result, and does not stop the rest. Local
 * processes never outlive their parent, and Slurm jobs are cancelled when it is interrupted. */
#ifndef IRQSIM_EXPLORE_RUNNER_RUNNER_H
#define IRQSIM_EXPLORE_RUNNER_RUNNER_H

#include "explore/runner/point.h"

/* All zero is a good default: one process for each core, no progress shown, nothing stored. */
struct runner {
    unsigned jobs;        /* points at once; under Slurm, array tasks at once (0: no limit) */
    const char *progress; /* a label: show progress and time left, if stderr is a terminal */

    /* A directory that keeps each result under a hash of its inputs, and answers from them. */
    const char *store;

    /* The nodes must see this program, the inputs and the store at the same paths. With no store,
     * a directory is made in the working directory, and removed afterwards. */
    bool slurm;
    const char *const *slurm_options; /* given to sbatch as they are, NULL-terminated */
    unsigned slurm_batch;             /* points for each array task; 0 to have it chosen */
};

/* Fills one result for each point, in the points' order. False means that the batch as a whole
 * failed (a full disk, no sbatch, Ctrl-C), and then no result needs clearing. */
bool runner_run(const struct runner *runner, const struct point *points, size_t count,
                struct point_result *results, struct fault *fault);

/* The same, but it also fails, with that point's fault, if any point does. */
bool runner_run_all(const struct runner *runner, const struct point *points, size_t count,
                    struct point_result *results, struct fault *fault);

/* Is told of each result once, in no fixed order. It owns the result's JSON from then on. */
struct result_sink {
    void *context;
    void (*take)(void *context, size_t index, struct point_result *result, bool was_stored);
};

/* For batches whose results are too many to hold at once. */
bool runner_stream(const struct runner *runner, const struct point *points, size_t count,
                   struct result_sink sink, struct fault *fault);

#endif
