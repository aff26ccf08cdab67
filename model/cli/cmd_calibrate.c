#include "base/json.h"
#include "base/output.h"
#include "cli/runner_options.h"
#include "explore/calibrate/result.h"

enum {
    USUAL_ROUNDS = 4,
    MOST_ROUNDS = 100,
};

static void report(unsigned round, double rms)
{
    fprintf(stderr, "round %u: errors are %.3f of their targets (root mean square)\n", round, rms);
}

static bool fit_and_write(const struct arguments *arguments, struct calibration *calibration,
                          struct fault *fault)
{
    const char *path = cli_text(arguments, "output");
    struct output *output = output_open(path, fault);
    if (!output || !calibration_run(calibration, fault)) {
        output_discard(output);
        return false;
    }
    calibration_write(calibration, output_stream(output));
    if (!output_commit(output, fault))
        return false;
    FILE *stream = output_is_stdout(path) ? stderr : stdout;
    if (arguments->json)
        json_print(calibration_json(calibration), stream);
    else
        calibration_print(calibration, stream);
    return true;
}

static bool calibrate(const struct arguments *arguments, struct measurement_set *set,
                      struct platform_file *file, struct fault *fault)
{
    static const char *const any_name[] = {NULL};
    struct runner runner = {.progress = "calibrate"};
    uint64_t rounds = USUAL_ROUNDS;
    if (!runner_from_options(arguments, &runner, fault) ||
        !cli_quantity(arguments, "rounds", QUANTITY_COUNT, 1, MOST_ROUNDS, &rounds, fault) ||
        !measurement_set_keep(set, 1U << USE_FIT, any_name, fault))
        return false;
    if (cli_text(arguments, "name")) {
        g_free(file->name);
        file->name = g_strdup(cli_text(arguments, "name"));
    }
    g_autofree struct estimate *estimates = g_new(struct estimate, set->count);
    struct calibration calibration = {
        .set = set,
        .runner = &runner,
        .file = file,
        .most_rounds = (unsigned)rounds,
        .report = report,
        .estimates = estimates,
    };
    return calibration_free_parameters(&calibration, cli_list(arguments, "free"), fault) &&
           fit_and_write(arguments, &calibration, fault);
}

static struct platform_file *load_start(const struct arguments *arguments,
                                        const struct measurement_set *set, struct fault *fault)
{
    const char *chosen = cli_text(arguments, "platform");
    if (chosen || set->run_count == 0)
        return platform_file_load(chosen ? chosen : "zcu104", fault);
    const struct scenario *first = set->runs[0].scenario;
    for (size_t i = 1; i < set->run_count; i++) {
        const struct measured_run *other = &set->runs[i];
        if (strcmp(other->scenario->platform_path, first->platform_path) == 0)
            continue;
        fault_at(fault, other->place,
                 "this run's platform is %s and the first run's is %s; say where to start with "
                 "--platform",
                 other->scenario->platform_path, first->platform_path);
        return NULL;
    }
    return platform_file_load(first->platform_path, fault);
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct measurement_set *set = measurement_set_load(arguments->operands, fault);
    struct platform_file *file = set ? load_start(arguments, set, fault) : NULL;
    bool done = file && calibrate(arguments, set, file, fault);
    measurement_set_free(set);
    platform_file_free(file);
    return done ? STATUS_DONE : fault->status;
}

const struct command cmd_calibrate = {
    .name = "calibrate",
    .summary = "Fit a platform's free parameters to board runs",
    .operands = "[MEASUREMENTS.yaml...]",
    .description = "Moves each parameter that has a range until the model best matches the "
                   "measurements whose use is 'fit', and writes the platform with the residuals. "
                   "The other measurements are never simulated.\n"
                   "irqsim crosscheck --measurements writes such a file from a board's log. With "
                   "no file, it takes the published ZCU104 figures that come with irqsim.",
    .examples = "irqsim calibrate -o zcu104.yaml\n"
                "irqsim calibrate mine.yaml --free bus.latency --name my-board -o my-board.yaml",
    .most_operands = ANY_NUMBER,
    .shared_options = OPTION_JSON | OPTION_JOBS,
    .options =
        (const struct command_option[]){
            {.name = "output",
             .letter = 'o',
             .value = "PLATFORM.yaml",
             .help = "Write the fitted platform here",
             .required = true},
            {.name = "platform", .value = "FILE", .help = "Start from this, not the scenarios'"},
            {.name = "free",
             .value = "KEY[=LEAST..MOST]",
             .help = "Move only this parameter, within its own range or this one",
             .repeats = true},
            {.name = "rounds", .value = "N", .help = "Measure slopes at most N times (default 4)"},
            {.name = "name", .value = "NAME", .help = "Give the fitted platform this name"},
            RUNNER_OPTIONS,
            {0},
        },
    .run = run,
};
