/* Points and results as JSON, to pass between processes and to store. */
#ifndef IRQSIM_EXPLORE_RUNNER_WIRE_H
#define IRQSIM_EXPLORE_RUNNER_WIRE_H

#include "explore/runner/point.h"

#include <glib.h>

enum {
    WIRE_FORMAT = 1
};

json_t *wire_from_point(const struct point *point);

/* `probes` ends with NULL. What the point refers to is added to `owned`, which frees with g_free,
 * or is part of `json`. */
bool wire_to_point(json_t *json, const struct probe *const *probes, struct point *point,
                   GPtrArray *owned, struct fault *fault);

json_t *wire_from_result(const struct point_result *result);

/* False if `json`, which may be NULL, is no result of this format. */
bool wire_to_result(json_t *json, struct point_result *result);

/* Compact, and whole or not at all. Takes over the caller's reference. */
bool wire_write(const char *path, json_t *json, struct fault *fault);

#endif
