#include "explore/calibrate/calibration.h"

#include "explore/calibrate/fit.h"

#include <math.h>

static struct platform platform_at(const struct calibration *calibration, const uint64_t *values)
{
    struct platform platform = calibration->file->values;
    for (size_t v = 0; v < calibration->parameter_count; v++)
        parameter_set(&platform, calibration->parameters[v].index, values[v]);
    return platform;
}

static bool evaluate_trials(void *context, const struct fit_trial *trials, size_t count,
                            struct fault *fault)
{
    const struct calibration *calibration = context;
    size_t figures = calibration->set->count;
    g_autofree struct platform *platforms = g_new(struct platform, count);
    g_autofree struct evaluation *evaluations = g_new(struct evaluation, count);
    g_autofree struct estimate *estimates = g_new(struct estimate, count * figures);
    g_autofree bool *none = g_new0(bool, figures);
    for (size_t i = 0; i < count; i++) {
        struct fault ignored;
        platforms[i] = platform_at(calibration, trials[i].values);
        /* Values that make no board together have no figures, so the fit turns away from them. */
        const bool *wanted = platform_check(&platforms[i], &ignored) ? trials[i].wanted : none;
        evaluations[i] = (struct evaluation){&platforms[i], wanted, estimates + i * figures};
    }
    if (!evaluate(calibration->set, calibration->runner, evaluations, count, fault))
        return false;
    for (size_t i = 0; i < count; i++)
        for (size_t f = 0; f < figures; f++)
            trials[i].figures[f] = estimates[i * figures + f].mean;
    return true;
}

static double residual(void *context, size_t figure, double value)
{
    const struct calibration *calibration = context;
    const struct measurement *item = &calibration->set->items[figure];
    return tolerance_residual(item->target, measurement_error(item, value));
}

static void report(void *context, unsigned round, double rms)
{
    struct calibration *calibration = context;
    if (round == 0)
        calibration->start_rms = rms;
    calibration->rms = rms;
    calibration->report(round, rms);
}

/* Into the calibration's estimates, and `figures`. */
static bool evaluate_file(struct calibration *calibration, double *figures, struct fault *fault)
{
    const struct measurement_set *set = calibration->set;
    struct evaluation evaluation = {&calibration->file->values, NULL, calibration->estimates};
    if (!evaluate(set, calibration->runner, &evaluation, 1, fault))
        return false;
    for (size_t f = 0; f < set->count; f++) {
        figures[f] = calibration->estimates[f].mean;
        if (isnan(figures[f]))
            return fault_at(fault, set->items[f].place,
                            "%s: the model has no sample of it; make the run longer, or set its "
                            "use to context",
                            set->items[f].name);
    }
    return true;
}

static bool adopt(struct calibration *calibration, const struct fit_variable *variables,
                  struct fault *fault)
{
    bool any = false;
    for (size_t v = 0; v < calibration->parameter_count; v++) {
        struct freed_parameter *parameter = &calibration->parameters[v];
        struct provenance *provenance = &calibration->file->provenance[parameter->index];
        parameter->has_effect = variables[v].has_effect;
        parameter_set(&calibration->file->values, parameter->index, variables[v].value);
        any |= parameter->has_effect;
        if (!parameter->has_effect || provenance->origin == ORIGIN_CALIBRATED)
            continue;
        /* The old source vouched for the old value. */
        provenance->origin = ORIGIN_CALIBRATED;
        g_clear_pointer(&provenance->source, g_free);
    }
    return any || fault_set(fault, STATUS_INPUT,
                            "no free parameter moves any of the figures; free others with --free");
}

bool calibration_run(struct calibration *calibration, struct fault *fault)
{
    struct fit_variable variables[PARAMETER_COUNT];
    for (size_t v = 0; v < calibration->parameter_count; v++) {
        const struct freed_parameter *parameter = &calibration->parameters[v];
        const struct provenance *range = &calibration->file->provenance[parameter->index];
        variables[v] = (struct fit_variable){
            .least = range->least,
            .most = range->most,
            .value = CLAMP(parameter->start, range->least, range->most),
        };
        parameter_set(&calibration->file->values, parameter->index, variables[v].value);
    }
    struct fit_problem problem = {
        .variables = variables,
        .variable_count = calibration->parameter_count,
        .figure_count = calibration->set->count,
        .most_rounds = calibration->most_rounds,
        .context = calibration,
        .evaluate = evaluate_trials,
        .residual = residual,
        .report = report,
    };
    g_autofree double *figures = g_new(double, calibration->set->count);
    /* The residuals on record are those of the file as it is written, from a run of their own. */
    return evaluate_file(calibration, figures, fault) && fit_run(&problem, figures, fault) &&
           adopt(calibration, variables, fault) && evaluate_file(calibration, figures, fault);
}

void calibration_write(const struct calibration *calibration, FILE *stream)
{
    const struct measurement_set *set = calibration->set;
    g_autofree struct residual *residuals = g_new(struct residual, set->count);
    for (size_t f = 0; f < set->count; f++)
        residuals[f] = (struct residual){set->items[f].name, set->items[f].unit,
                                         set->items[f].board, calibration->estimates[f].mean};
    platform_file_write(calibration->file, residuals, set->count, stream);
}
