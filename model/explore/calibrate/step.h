/* The step that a linear model of the residuals asks for, found by NLopt. */
#ifndef IRQSIM_EXPLORE_CALIBRATE_STEP_H
#define IRQSIM_EXPLORE_CALIBRATE_STEP_H

#include <stddef.h>

struct linear_model {
    size_t variable_count;
    size_t figure_count;
    const double *residuals;
    const double *slopes; /* [variable * figure_count + figure] */
    double damping;
};

/* Minimises |residuals + slopes * step|^2 + damping * |step|^2 between the bounds. `step` starts
 * within them. The damping keeps a variable that the figures do not pin down where it is. */
void step_solve(struct linear_model *model, const double *least, const double *most, double *step);

/* The residual that the model expects after a step. */
double step_predict(const struct linear_model *model, const double *step, size_t figure);

#endif
