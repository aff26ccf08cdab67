/* Bounded least squares for a function that is costly, slightly noisy, and cheaper in batches.
 *
 * Each round measures the slope of every figure against every variable, in one batch. NLopt then
 * minimises the linear model that those slopes give, within the bounds and under several dampings,
 * and the proposals are tried in another batch. Only a proposal that really is better is taken.
 * The same function gives the same result, however a batch is carried out. */
#ifndef IRQSIM_EXPLORE_CALIBRATE_FIT_H
#define IRQSIM_EXPLORE_CALIBRATE_FIT_H

#include "base/fault.h"

#include <stddef.h>
#include <stdint.h>

struct fit_variable {
    uint64_t least;
    uint64_t most;
    uint64_t value;  /* the start, and then the result */
    bool has_effect; /* set by the fit: it moves some figure */
};

struct fit_trial {
    const uint64_t *values; /* one for each variable */
    const bool *wanted;     /* one for each figure; NULL for all */
    double *figures;        /* to be filled in where wanted; NaN for one that does not exist */
};

/* The caller owns the variables. */
struct fit_problem {
    struct fit_variable *variables;
    size_t variable_count;
    size_t figure_count;
    unsigned most_rounds;
    void *context;
    bool (*evaluate)(void *context, const struct fit_trial *trials, size_t count,
                     struct fault *fault);
    /* Signed, and 1 for a figure that is just on its target. */
    double (*residual)(void *context, size_t figure, double value);
    /* Told the root mean square of the residuals at the start (round 0) and after each round. */
    void (*report)(void *context, unsigned round, double rms);
};

/* `figures` holds those of the starting values, none of them NaN, and then those of the result. */
bool fit_run(const struct fit_problem *problem, double *figures, struct fault *fault);

#endif
