/* Fits a platform's free parameters to the measurements of a set. */
#ifndef IRQSIM_EXPLORE_CALIBRATE_CALIBRATION_H
#define IRQSIM_EXPLORE_CALIBRATE_CALIBRATION_H

#include "explore/measure/evaluate.h"

struct freed_parameter {
    size_t index; /* into platform_parameters */
    uint64_t start;
    bool has_effect; /* on some figure; otherwise it keeps its value and its origin */
};

/* The caller owns what it points to. */
struct calibration {
    const struct measurement_set *set; /* of `fit` measurements alone */
    const struct runner *runner;
    struct platform_file *file; /* the start, and then the result */
    unsigned most_rounds;
    void (*report)(unsigned round, double rms); /* as in fit.h */

    struct freed_parameter parameters[PARAMETER_COUNT];
    size_t parameter_count;
    struct estimate *estimates; /* one for each measurement: the result's */
    double start_rms;           /* of the errors, each in units of its target */
    double rms;
};

/* Each of `choices`, a list that ends with NULL, is KEY or KEY=LEAST..MOST. With none, it frees
 * every parameter that has a range in the file. */
bool calibration_free_parameters(struct calibration *calibration, const char *const *choices,
                                 struct fault *fault);

bool calibration_run(struct calibration *calibration, struct fault *fault);

/* The platform file, with the residuals. */
void calibration_write(const struct calibration *calibration, FILE *stream);

#endif
