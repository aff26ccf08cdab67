/* The points of one call to the runner that still have to run, as its two back ends see them. */
#ifndef IRQSIM_EXPLORE_RUNNER_BATCH_H
#define IRQSIM_EXPLORE_RUNNER_BATCH_H

#include "explore/runner/runner.h"
#include "explore/runner/store.h"

struct batch_item {
    const struct point *point;
    size_t index;         /* among the caller's points */
    struct store_key key; /* if there is a store */
};

struct batch {
    const struct runner *runner;
    const char *store; /* or NULL */
    struct batch_item *items;
    size_t count;
    size_t delivered;
    struct result_sink sink;
    struct progress *progress;
};

/* Hands an item's result to the caller, who owns it from then on. */
void batch_deliver(struct batch *batch, size_t item, struct point_result *result);

/* Each delivers every item, unless it fails. */
bool batch_run_locally(struct batch *batch, struct fault *fault);
bool batch_run_on_slurm(struct batch *batch, struct fault *fault);

#endif
