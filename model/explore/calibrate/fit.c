/* Steps and slopes are in shares of each variable's range, so that all units weigh alike. */
#include "explore/calibrate/fit.h"

#include "explore/calibrate/step.h"

#include <glib.h>
#include <math.h>
#include <string.h>

enum {
    PROPOSALS = 3,     /* tried at once, each ten times as damped as the one before */
    STEPS_A_ROUND = 5, /* on one set of slopes */
    GRID_POINTS =
        1000, /* at least, in a range that is wide enough: results read as round numbers */
};

/* Probes are wide at first, so that noise does not pass for a slope. */
#define FIRST_PROBE 0.12
#define LEAST_PROBE 0.03
#define FIRST_DAMPING 0.1
#define LEAST_DAMPING 0.001
#define WORTHWHILE 0.97  /* a cost must fall below this share of the best to count as progress */
#define GOOD_ENOUGH 0.01 /* root mean square residual */
#define COARSE 0.01      /* a variable whose grid is wider than this is rounded before the rest */

struct fit {
    const struct fit_problem *problem;
    size_t variables;
    size_t figures;
    uint64_t *values;
    double *best;
    double *residuals;
    double cost;
    double *slopes;
    bool *responds; /* laid out like the slopes */
    double damping;
};

static double span(const struct fit_variable *variable)
{
    return (double)(variable->most - variable->least);
}

static double grid(const struct fit_variable *variable)
{
    double size = 1;
    while (size * 10 * GRID_POINTS <= span(variable))
        size *= 10;
    return size;
}

static uint64_t moved(const struct fit *fit, size_t v, double step)
{
    const struct fit_variable *variable = &fit->problem->variables[v];
    if (fabs(step) * span(variable) < grid(variable) / 2)
        return fit->values[v];
    double value = (double)fit->values[v] + step * span(variable);
    value = round(value / grid(variable)) * grid(variable);
    return (uint64_t)CLAMP(value, (double)variable->least, (double)variable->most);
}

static double step_to(const struct fit *fit, size_t v, uint64_t value)
{
    return ((double)value - (double)fit->values[v]) / span(&fit->problem->variables[v]);
}

static double residual_of(const struct fit *fit, const double *figures, size_t f)
{
    return fit->problem->residual(fit->problem->context, f, figures[f]);
}

static double cost_of(const struct fit *fit, const double *figures)
{
    double sum = 0;
    for (size_t f = 0; f < fit->figures; f++)
        sum += residual_of(fit, figures, f) * residual_of(fit, figures, f);
    return isnan(sum) ? INFINITY : sum;
}

static double rms(const struct fit *fit)
{
    return sqrt(fit->cost / (double)fit->figures);
}

static void adopt(struct fit *fit, const uint64_t *values, const double *figures)
{
    memmove(fit->values, values, fit->variables * sizeof *values);
    memmove(fit->best, figures, fit->figures * sizeof *figures);
    for (size_t f = 0; f < fit->figures; f++)
        fit->residuals[f] = residual_of(fit, figures, f);
    fit->cost = cost_of(fit, figures);
}

/* Rounds probe in turn upwards and downwards, as far as the range allows. */
static uint64_t probe_value(const struct fit *fit, size_t v, unsigned round)
{
    const struct fit_variable *variable = &fit->problem->variables[v];
    double width = MAX(ldexp(FIRST_PROBE, -(int)round), LEAST_PROBE);
    width = MAX(width, grid(variable) / span(variable));
    bool up = round % 2 == 0 ? step_to(fit, v, variable->most) >= width
                             : step_to(fit, v, variable->least) > -width;
    return moved(fit, v, up ? width : -width);
}

/* Runs are deterministic, so a figure that the first, widest probe leaves the same to the last bit
 * does not depend on that variable here, and is not worked out for it again. Proposals are always
 * judged on every figure. */
static bool measure_slopes(struct fit *fit, unsigned round, struct fault *fault)
{
    g_autofree struct fit_trial *trials = g_new0(struct fit_trial, fit->variables);
    g_autofree uint64_t *values = g_new(uint64_t, fit->variables * fit->variables);
    g_autofree double *figures = g_new0(double, fit->variables * fit->figures);
    for (size_t v = 0; v < fit->variables; v++) {
        uint64_t *own = values + v * fit->variables;
        memcpy(own, fit->values, fit->variables * sizeof *own);
        own[v] = probe_value(fit, v, round);
        trials[v] =
            (struct fit_trial){own, fit->responds + v * fit->figures, figures + v * fit->figures};
    }
    if (!fit->problem->evaluate(fit->problem->context, trials, fit->variables, fault))
        return false;
    for (size_t v = 0; v < fit->variables; v++) {
        for (size_t f = 0; f < fit->figures; f++) {
            size_t at = v * fit->figures + f;
            if (round == 0)
                fit->responds[at] = figures[at] != fit->best[f];
            if (!fit->responds[at])
                continue;
            fit->problem->variables[v].has_effect = true;
            double slope = (residual_of(fit, trials[v].figures, f) - fit->residuals[f]) /
                           step_to(fit, v, trials[v].values[v]);
            if (isfinite(slope))
                fit->slopes[at] = slope;
        }
    }
    return true;
}

static struct linear_model model_of(const struct fit *fit, double damping)
{
    return (struct linear_model){fit->variables, fit->figures, fit->residuals, fit->slopes,
                                 damping};
}

static void propose(const struct fit *fit, double damping, uint64_t *values)
{
    struct linear_model model = model_of(fit, damping);
    g_autofree double *least = g_new(double, fit->variables);
    g_autofree double *most = g_new(double, fit->variables);
    g_autofree double *step = g_new0(double, fit->variables);
    for (size_t v = 0; v < fit->variables; v++) {
        least[v] = step_to(fit, v, fit->problem->variables[v].least);
        most[v] = step_to(fit, v, fit->problem->variables[v].most);
    }
    step_solve(&model, least, most, step);
    for (size_t v = 0; v < fit->variables; v++) {
        const struct fit_variable *variable = &fit->problem->variables[v];
        if (grid(variable) / span(variable) <= COARSE)
            continue;
        least[v] = most[v] = step[v] = step_to(fit, v, moved(fit, v, step[v]));
        step_solve(&model, least, most, step);
    }
    for (size_t v = 0; v < fit->variables; v++)
        values[v] = moved(fit, v, step[v]);
}

/* Broyden's update: the least change to the slopes that explains where a step really led. */
static void correct_slopes(struct fit *fit, const struct fit_trial *trial)
{
    struct linear_model model = model_of(fit, 0);
    g_autofree double *step = g_new(double, fit->variables);
    for (size_t v = 0; v < fit->variables; v++)
        step[v] = step_to(fit, v, trial->values[v]);
    for (size_t f = 0; f < fit->figures; f++) {
        double surprise = residual_of(fit, trial->figures, f) - step_predict(&model, step, f);
        double length = 0;
        for (size_t v = 0; v < fit->variables; v++)
            length += fit->responds[v * fit->figures + f] ? step[v] * step[v] : 0;
        /* Over a step shorter than any probe, the surprise is mostly noise. */
        if (length < LEAST_PROBE * LEAST_PROBE)
            continue;
        for (size_t v = 0; v < fit->variables; v++)
            if (fit->responds[v * fit->figures + f])
                fit->slopes[v * fit->figures + f] += surprise * step[v] / length;
    }
}

static bool take_step(struct fit *fit, bool *improved, struct fault *fault)
{
    struct fit_trial trials[PROPOSALS];
    double dampings[PROPOSALS];
    g_autofree uint64_t *values = g_new(uint64_t, PROPOSALS * fit->variables);
    g_autofree double *figures = g_new0(double, PROPOSALS * fit->figures);
    size_t count = 0;
    double damping = fit->damping;
    for (unsigned i = 0; i < PROPOSALS; i++) {
        uint64_t *own = values + count * fit->variables;
        size_t size_bytes = fit->variables * sizeof *own;
        propose(fit, damping, own);
        if (memcmp(own, fit->values, size_bytes) != 0 &&
            (count == 0 || memcmp(own, trials[count - 1].values, size_bytes) != 0)) {
            dampings[count] = damping;
            trials[count] = (struct fit_trial){own, NULL, figures + count * fit->figures};
            count++;
        }
        damping *= 10;
    }
    *improved = false;
    if (count == 0)
        return true;
    if (!fit->problem->evaluate(fit->problem->context, trials, count, fault))
        return false;
    size_t best = 0;
    for (size_t i = 1; i < count; i++)
        if (cost_of(fit, trials[i].figures) < cost_of(fit, trials[best].figures))
            best = i;
    *improved = cost_of(fit, trials[best].figures) < fit->cost * WORTHWHILE;
    fit->damping = *improved ? MAX(dampings[best] / 10, LEAST_DAMPING) : damping;
    if (*improved) {
        correct_slopes(fit, &trials[best]);
        adopt(fit, trials[best].values, trials[best].figures);
    }
    return true;
}

/* Gives up after two failures in a row: the second has tried far shorter steps than the first. */
static bool descend(struct fit *fit, struct fault *fault)
{
    unsigned failures = 0;
    fit->damping = MIN(fit->damping, FIRST_DAMPING);
    for (unsigned i = 0; i < STEPS_A_ROUND && failures < 2 && rms(fit) > GOOD_ENOUGH; i++) {
        bool improved = false;
        if (!take_step(fit, &improved, fault))
            return false;
        failures = improved ? 0 : failures + 1;
    }
    return true;
}

static bool run_rounds(struct fit *fit, struct fault *fault)
{
    const struct fit_problem *problem = fit->problem;
    problem->report(problem->context, 0, rms(fit));
    for (unsigned round = 0; round < problem->most_rounds; round++) {
        double before = fit->cost;
        if (!measure_slopes(fit, round, fault) || !descend(fit, fault))
            return false;
        problem->report(problem->context, round + 1, rms(fit));
        if (fit->cost == before || rms(fit) <= GOOD_ENOUGH)
            break;
    }
    return true;
}

bool fit_run(const struct fit_problem *problem, double *figures, struct fault *fault)
{
    size_t slope_count = problem->variable_count * problem->figure_count;
    g_autofree uint64_t *values = g_new0(uint64_t, problem->variable_count);
    g_autofree double *residuals = g_new(double, problem->figure_count);
    g_autofree double *slopes = g_new0(double, slope_count);
    g_autofree bool *responds = g_new(bool, slope_count);
    struct fit fit = {
        .problem = problem,
        .variables = problem->variable_count,
        .figures = problem->figure_count,
        .values = values,
        .best = figures,
        .residuals = residuals,
        .slopes = slopes,
        .responds = responds,
        .damping = FIRST_DAMPING,
    };
    for (size_t i = 0; i < slope_count; i++)
        responds[i] = true;
    for (size_t v = 0; v < problem->variable_count; v++)
        values[v] = problem->variables[v].value;
    adopt(&fit, values, figures);
    if (!run_rounds(&fit, fault))
        return false;
    for (size_t v = 0; v < problem->variable_count; v++)
        problem->variables[v].value = values[v];
    return true;
}
