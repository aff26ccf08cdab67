/* What the model gives for a set of measurements, on one platform or on many at once. */
#ifndef IRQSIM_EXPLORE_MEASURE_EVALUATE_H
#define IRQSIM_EXPLORE_MEASURE_EVALUATE_H

#include "explore/measure/set.h"
#include "explore/runner/runner.h"

/* Over the seeds, in the measurement's unit. NaN where the model has no such figure. */
struct estimate {
    double mean;
    double min;
    double max;
    unsigned seeds;
};

/* The caller owns what it points to. */
struct evaluation {
    const struct platform *platform; /* NULL for each scenario's own */
    const bool *wanted;              /* one for each measurement; NULL for all */
    struct estimate *estimates;      /* one for each measurement, to be filled in */
};

/* Simulates only the runs that the wanted measurements read, all in one batch. */
bool evaluate(const struct measurement_set *set, const struct runner *runner,
              const struct evaluation *evaluations, size_t count, struct fault *fault);

#endif
