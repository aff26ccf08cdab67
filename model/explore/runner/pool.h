/* A pool of forked processes, which hand back one JSON value for each task. */
#ifndef IRQSIM_EXPLORE_RUNNER_POOL_H
#define IRQSIM_EXPLORE_RUNNER_POOL_H

#include "base/fault.h"

#include <jansson.h>

struct pool {
    unsigned width; /* processes at once; 0 counts as 1 */
    void *context;
    /* Runs in a child. If it clears `*go_on`, that child is given no other task. */
    json_t *(*work)(void *context, size_t task, bool *go_on);
    /* Runs in the parent, and owns `answer`. That is NULL if the child died, as `death` tells.
     * Returning false ends the other children and the run. */
    bool (*done)(void *context, size_t task, json_t *answer, const char *death,
                 struct fault *fault);
};

/* Starts the tasks in order. No child outlives the call, or this process. */
bool pool_run(const struct pool *pool, size_t task_count, struct fault *fault);

#endif
