/* Finished points on disk, each in a file named by a hash of everything that decides its result. */
#ifndef IRQSIM_EXPLORE_RUNNER_STORE_H
#define IRQSIM_EXPLORE_RUNNER_STORE_H

#include "explore/runner/point.h"

struct store_key {
    char hex[65];
};

/* SHA-256 over the point, its scenario's text, the platform's values, the content of every guest
 * and recording, and this very program. Where those files lie is no part of it. Fails if the point
 * does not load. */
bool store_key(const struct point *point, struct store_key *key, struct fault *fault);

/* Makes the directory and its parents. */
bool store_create(const char *directory, struct fault *fault);

/* False if there is none. A damaged file counts as none. */
bool store_get(const char *directory, const struct store_key *key, struct point_result *result);

bool store_put(const char *directory, const struct store_key *key,
               const struct point_result *result, struct fault *fault);

#endif
