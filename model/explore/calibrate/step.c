#include "explore/calibrate/step.h"

#include <glib.h>
#include <nlopt.h>

double step_predict(const struct linear_model *model, const double *step, size_t figure)
{
    double residual = model->residuals[figure];
    for (size_t v = 0; v < model->variable_count; v++)
        residual += model->slopes[v * model->figure_count + figure] * step[v];
    return residual;
}

static double cost(unsigned count, const double *step, double *gradient, void *context)
{
    const struct linear_model *model = context;
    double sum = 0;
    for (size_t v = 0; v < count; v++) {
        sum += model->damping * step[v] * step[v];
        if (gradient)
            gradient[v] = 2 * model->damping * step[v];
    }
    for (size_t f = 0; f < model->figure_count; f++) {
        double residual = step_predict(model, step, f);
        sum += residual * residual;
        for (size_t v = 0; gradient && v < count; v++)
            gradient[v] += 2 * residual * model->slopes[v * model->figure_count + f];
    }
    return sum;
}

void step_solve(struct linear_model *model, const double *least, const double *most, double *step)
{
    nlopt_opt optimiser = nlopt_create(NLOPT_LD_LBFGS, (unsigned)model->variable_count);
    g_assert(optimiser);
    nlopt_set_min_objective(optimiser, cost, model);
    nlopt_set_lower_bounds(optimiser, least);
    nlopt_set_upper_bounds(optimiser, most);
    nlopt_set_ftol_rel(optimiser, 1e-12);
    nlopt_set_maxeval(optimiser, 5000);
    /* However it ends, `step` is its best point, and the caller tries that before trusting it. */
    double minimum = 0;
    nlopt_optimize(optimiser, step, &minimum);
    nlopt_destroy(optimiser);
}
