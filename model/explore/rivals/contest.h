/* Simulates everything that a comparison needs: each policy of a scenario, the critical VM alone,
 * and all VMs with no policy, on the same seeds and so on the same arrivals. */
#ifndef IRQSIM_EXPLORE_RIVALS_CONTEST_H
#define IRQSIM_EXPLORE_RIVALS_CONTEST_H

#include "analysis/compare/comparison.h"
#include "explore/runner/runner.h"

struct contest {
    const struct scenario *scenario;
    const char *const *overrides; /* that it was loaded with */
    const char *const *policies;  /* to a NULL; NULL or empty for all */
    unsigned seeds;               /* at least 1, counting from the scenario's */
    bool plots;
    const char *trace_directory; /* or NULL. It gets the first seed's. */
};

/* Checks the names of the policies, and makes the directory. */
bool contest_prepare(const struct contest *contest, struct fault *fault);

/* After contest_prepare. Adds the results to `rivals`. */
bool contest_run(const struct contest *contest, const struct runner *runner, struct rivals *rivals,
                 struct fault *fault);

#endif
