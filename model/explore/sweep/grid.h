/* The product of a sweep's axes, as points for the runner. The last axis changes fastest. */
#ifndef IRQSIM_EXPLORE_SWEEP_GRID_H
#define IRQSIM_EXPLORE_SWEEP_GRID_H

#include "explore/runner/point.h"
#include "explore/sweep/axis.h"

/* The key that chooses the policy. It is no key of a scenario. */
#define GRID_POLICY_KEY "policy"

struct grid_request {
    const struct scenario *scenario; /* loaded with the overrides; it outlives the grid */
    const char *const *overrides;    /* for every point; NULL-terminated, as is `varied` */
    const char *const *varied;       /* each as axis_parse reads it */
    const char *policy;              /* or NULL */
    bool all_policies;
    uint64_t seeds; /* so many, from the scenario's on; 0 for just that one */
};

/* There is always an axis of policies and one of seeds, if only of one value. */
struct grid {
    GArray *axes; /* of struct axis */
    struct point *points;
    size_t count;
    /* The runs with no policy that service is held against. Points that differ only in their
     * policies share one. */
    GArray *references; /* of struct point */
    size_t *reference_of;
    GPtrArray *owned;
};

/* Fails if the grid is too large, or if none of its points loads. */
struct grid *grid_new(const struct grid_request *request, struct fault *fault);
void grid_free(struct grid *grid);

const char *grid_key(const struct grid *grid, size_t axis);
const char *grid_value(const struct grid *grid, size_t point, size_t axis);

/* "KEY=VALUE KEY=VALUE", for the axes of more than one value. Freed with g_free. */
char *grid_describe(const struct grid *grid, size_t point);

#endif
