#include "base/json.h"
#include "cli/cli.h"
#include "explore/figures/paper.h"

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct output_directory *directory =
        output_directory_open(cli_text(arguments, "output"), fault);
    if (!directory)
        return fault->status;
    struct runner runner = {.jobs = arguments->jobs, .progress = "Figures"};
    json_auto_t *results = paper_simulate(arguments->overrides, &runner, fault);
    if (!results || !paper_draw(results, directory, fault)) {
        output_directory_discard(directory);
        return fault->status;
    }
    if (!output_directory_commit(directory, fault))
        return fault->status;
    if (arguments->json)
        json_print(json_incref(results), stdout);
    else
        paper_print(results, stdout);
    return STATUS_DONE;
}

static const struct command_option options[] = {
    {.name = "output",
     .letter = 'o',
     .value = "DIR",
     .required = true,
     .help = "Where to write the SVG files and figures.html"},
    {0},
};

const struct command cmd_figures = {
    .name = "figures",
    .summary = "Regenerate Figures 1, 6 and 7 of the IRQ coloring paper",
    .description = "Simulates the paper's three experiments from the scenarios that come with "
                   "irqsim, and draws each beside the numbers that the paper gives.",
    .examples = "irqsim figures -o figures",
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_JOBS,
    .options = options,
    .run = run,
};
