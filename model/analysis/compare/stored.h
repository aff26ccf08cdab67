/* The runs of a comparison, from stored traces. */
#ifndef IRQSIM_ANALYSIS_COMPARE_STORED_H
#define IRQSIM_ANALYSIS_COMPARE_STORED_H

#include "analysis/compare/comparison.h"
#include "base/fault.h"

struct stored_runs {
    const char *const *paths; /* to a NULL */
    const char *baseline;     /* or NULL */
    /* If NULL, a trace among `paths` serves that has no policy and no colors, provided that all of
     * them are of one scenario, seed and length. */
    const char *reference;
};

/* A run is named for its policy, or for its file if policies repeat. Warns of truncated traces on
 * standard error. */
bool rivals_read(const struct stored_runs *stored, struct rivals *rivals, struct fault *fault);

#endif
