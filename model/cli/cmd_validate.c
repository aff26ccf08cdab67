#include "base/json.h"
#include "base/output.h"
#include "cli/runner_options.h"
#include "explore/validate/validation.h"

static bool choose(const struct arguments *arguments, struct measurement_set *set,
                   struct fault *fault)
{
    unsigned use = USES;
    uint64_t seeds = 0;
    uint64_t seed = 0;
    if (!cli_choice(arguments, "use", &use, fault) ||
        !cli_quantity(arguments, "seeds", QUANTITY_COUNT, 1, MAX_RUN_SEEDS, &seeds, fault) ||
        !cli_quantity(arguments, "seed", QUANTITY_COUNT, 0, MAX_SEED, &seed, fault))
        return false;
    for (size_t i = 0; i < set->run_count; i++) {
        if (seeds != 0)
            set->runs[i].seeds = (unsigned)seeds;
        if (cli_flag(arguments, "seed"))
            set->runs[i].scenario->seed = seed;
    }
    return measurement_set_keep(set, use == USES ? ~0U : 1U << use, cli_list(arguments, "only"),
                                fault);
}

static enum status validate(const struct arguments *arguments, const struct measurement_set *set,
                            const struct platform_file *platform, struct fault *fault)
{
    struct runner runner = {.progress = "validate"};
    const char *plot_path = cli_text(arguments, "plot");
    struct output *plot = NULL;
    if (!runner_from_options(arguments, &runner, fault) ||
        (plot_path && !(plot = output_open(plot_path, fault))))
        return fault->status;
    g_autofree struct estimate *estimates = g_new(struct estimate, set->count);
    struct evaluation evaluation = {platform ? &platform->values : NULL, NULL, estimates};
    if (!evaluate(set, &runner, &evaluation, 1, fault)) {
        output_discard(plot);
        return fault->status;
    }
    const char *own_name = set->run_count ? set->runs[0].scenario->platform_name : "no platform";
    struct validation validation = {set, estimates, platform ? platform->name : own_name};
    if (plot) {
        g_autofree char *svg = validation_plot(&validation);
        fputs(svg, output_stream(plot));
        if (!output_commit(plot, fault))
            return fault->status;
    }
    FILE *stream = plot_path && output_is_stdout(plot_path) ? stderr : stdout;
    if (arguments->json)
        json_print(validation_json(&validation), stream);
    else
        validation_print(&validation, stream);
    return validation_passes(&validation) ? STATUS_DONE : STATUS_NO;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    const char *name = cli_text(arguments, "platform");
    struct platform_file *platform = NULL;
    if (name && !(platform = platform_file_load(name, fault)))
        return fault->status;
    struct measurement_set *set = measurement_set_load(arguments->operands, fault);
    enum status status = set && choose(arguments, set, fault)
                             ? validate(arguments, set, platform, fault)
                             : fault->status;
    measurement_set_free(set);
    platform_file_free(platform);
    return status;
}

const struct command cmd_validate = {
    .name = "validate",
    .summary = "Set the model against published board figures",
    .operands = "[MEASUREMENTS.yaml...]",
    .description = "Simulates each experiment, and prints the board's figure, the model's, the "
                   "error, and whether the figure was fitted or predicted. With no file, it takes "
                   "the published ZCU104 figures that come with irqsim.\n"
                   "Exits with 1 if an error is past the bound that its file records.",
    .examples = "irqsim validate\n"
                "irqsim validate --use predict --seeds 5\n"
                "irqsim validate mine.yaml --platform my-board.yaml --plot errors.svg",
    .most_operands = ANY_NUMBER,
    .shared_options = OPTION_JSON | OPTION_SEED | OPTION_JOBS,
    .options =
        (const struct command_option[]){
            {.name = "platform", .value = "FILE", .help = "Use this in place of each scenario's"},
            {.name = "use", .value = "fit|predict|context", .help = "Only figures of this use"},
            {.name = "only", .value = "NAME", .help = "Only this figure", .repeats = true},
            {.name = "seeds", .value = "N", .help = "Run N seeds, and show the mean and the range"},
            {.name = "plot", .value = "OUT.svg", .help = "Draw the errors"},
            RUNNER_OPTIONS,
            {0},
        },
    .run = run,
};
