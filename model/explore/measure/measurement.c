#include "explore/measure/measurement.h"

#include <math.h>

/* Keeps the logarithm of a ratio finite when the model gives 0. */
#define LEAST_RATIO 1e-9
/* Absorbs the rounding of an error that is exactly on its limit. */
#define ROUNDING 1e-9

const char *const use_names[USES + 1] = {"fit", "predict", "context", NULL};

double measurement_error(const struct measurement *measurement, double model)
{
    if ((measurement->relation == RELATION_BELOW && model < measurement->board) ||
        (measurement->relation == RELATION_ABOVE && model > measurement->board))
        return 0;
    return (model - measurement->board) / measurement->scale;
}

double tolerance_residual(struct tolerance tolerance, double error)
{
    if (error == 0 || isnan(error))
        return error;
    if (tolerance.is_factor)
        return log(MAX(1 + error, LEAST_RATIO)) / log(tolerance.limit);
    return error / tolerance.limit;
}

bool tolerance_allows(struct tolerance tolerance, double error)
{
    return !tolerance.given || fabs(tolerance_residual(tolerance, error)) <= 1 + ROUNDING;
}

struct figure_text tolerance_text(struct tolerance tolerance)
{
    struct figure_text out = {"-"};
    if (tolerance.given && tolerance.is_factor)
        snprintf(out.text, sizeof out.text, "%gx", tolerance.limit);
    else if (tolerance.given)
        snprintf(out.text, sizeof out.text, "%g %%", tolerance.limit * 100);
    return out;
}

struct figure_text measurement_text(const struct measurement *measurement, double value)
{
    struct figure_text out = {"-"};
    const char *unit = measurement->unit;
    const char *space = *unit && strcmp(unit, "x") != 0 ? " " : "";
    if (fabs(value) >= 1000)
        snprintf(out.text, sizeof out.text, "%.0f%s%s", value, space, unit);
    else if (!isnan(value))
        snprintf(out.text, sizeof out.text, "%.4g%s%s", value, space, unit);
    return out;
}

struct figure_text error_text(double error)
{
    struct figure_text out = {"-"};
    if (fabs(error) < 0.0005)
        g_strlcpy(out.text, "0.0 %", sizeof out.text);
    else if (!isnan(error))
        snprintf(out.text, sizeof out.text, "%+.1f %%", error * 100);
    return out;
}
