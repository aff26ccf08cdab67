/* Runs the experiments of one design, and counts them.
 *
 * Its first failure sticks: nothing more is run, and every summary is NULL from then on. So the
 * search needs no error path of its own, and its caller looks at the fault once, at the end. */
#ifndef IRQSIM_EXPLORE_DESIGN_BENCH_H
#define IRQSIM_EXPLORE_DESIGN_BENCH_H

#include "explore/design/trial.h"
#include "explore/runner/runner.h"

#include <glib.h>

/* The caller owns what the first three refer to, and zeroes the rest. */
struct bench {
    const struct scenario *scenario;
    const char *const *overrides; /* that it was loaded with */
    struct runner runner;
    struct fault fault;
    uint64_t runs;
    uint64_t simulated_ns;
    struct progress *progress;
};

static inline bool bench_works(const struct bench *bench)
{
    return bench->fault.status == STATUS_DONE;
}

/* One summary for each experiment, freed with the array. A given or recolored plan that the
 * model refuses has NULL, and is no failure. */
GPtrArray *bench_run(struct bench *bench, const struct experiment *experiments, size_t count);

/* The caller owns the summary. `trace_path` may be NULL. */
json_t *bench_run_one(struct bench *bench, const struct experiment *experiment,
                      const char *trace_path);

/* Starts the progress bar of the next stage, or with NULL ends the last. */
void bench_stage(struct bench *bench, const char *label);

#endif
