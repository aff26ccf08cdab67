/* irqsim design: the design-time tool. */
#include "base/json.h"
#include "base/output.h"
#include "cli/runner_options.h"
#include "explore/design/outputs.h"
#include "explore/design/tables.h"
#include "explore/design/wording.h"
#include "scenario/edit.h"

#include <math.h>

enum {
    PPM = 1000000,
    PPM_PER_PERCENT = 10000,
    DEFAULT_MARGIN_PPM = 2 * PPM_PER_PERCENT,
    DEFAULT_SEEDS = 10,
    MOST_SEEDS = 1000,
};

enum {
    SCENARIO_FILE,
    HTML_FILE,
    TRACE_FILE,
    FILES,
};

static const char *const file_options[FILES] = {"output", "html", "trace"};

static bool read_slowdown(const char *text, double *slowdown, struct fault *fault)
{
    if (!text)
        return true;
    char *end = NULL;
    *slowdown = g_ascii_strtod(text, &end);
    end += *end == 'x' || *end == 'X';
    return (!*end && isfinite(*slowdown) && *slowdown > 1) ||
           fault_set(fault, STATUS_INPUT,
                     "--slowdown %s: give a factor above 1, as in --slowdown 1.5x", text);
}

static bool read_options(const struct arguments *arguments, struct design_options *options,
                         struct fault *fault)
{
    uint64_t margin = DEFAULT_MARGIN_PPM;
    uint64_t miss_rate = 0;
    uint64_t effort = PPM;
    uint64_t seeds = DEFAULT_SEEDS;
    bool ok =
        cli_quantity(arguments, "margin", QUANTITY_PPM, 0, 90 * PPM_PER_PERCENT, &margin, fault) &&
        cli_quantity(arguments, "miss-rate", QUANTITY_PPM, 0, PPM, &miss_rate, fault) &&
        cli_quantity(arguments, "effort", QUANTITY_PPM, PPM_PER_PERCENT, 100 * PPM, &effort,
                     fault) &&
        cli_quantity(arguments, "seeds", QUANTITY_COUNT, 1, MOST_SEEDS, &seeds, fault);
    *options = (struct design_options){.margin = (double)margin / PPM,
                                       .miss_rate = (double)miss_rate / PPM,
                                       .colors = cli_flag(arguments, "colors"),
                                       .survive_storms = cli_flag(arguments, "survive-storms"),
                                       .fixed_phases = cli_flag(arguments, "fixed-phases"),
                                       .rivals = cli_flag(arguments, "rivals"),
                                       .seeds = (unsigned)seeds,
                                       .effort_percent = (unsigned)(effort / PPM_PER_PERCENT)};
    return ok && read_slowdown(cli_text(arguments, "slowdown"), &options->slowdown, fault);
}

/* A path that cannot be written is told before the search, and `*stream` is where the explanation
 * goes. */
static bool try_outputs(const struct arguments *arguments, FILE **stream, struct fault *fault)
{
    struct output *outputs[FILES] = {0};
    unsigned to_stdout = arguments->json;
    bool ok = true;
    for (unsigned i = 0; ok && i < FILES; i++) {
        const char *path = cli_text(arguments, file_options[i]);
        if (path && output_is_stdout(path))
            to_stdout++;
        else if (path &&
                 (g_file_test(path, G_FILE_TEST_IS_REGULAR) ||
                  g_file_test(path, G_FILE_TEST_IS_DIR) || !g_file_test(path, G_FILE_TEST_EXISTS)))
            ok = (outputs[i] = output_open(path, fault)) != NULL;
    }
    for (unsigned i = 0; i < FILES; i++)
        output_discard(outputs[i]);
    *stream = to_stdout > 0 ? stderr : stdout;
    return ok && (to_stdout <= 1 ||
                  fault_set(fault, STATUS_INPUT,
                            "only one of -o, --html, --trace and --json can have standard output; "
                            "give the others a file"));
}

static bool write_text(const char *path, char *text, struct fault *fault)
{
    bool ok = text && output_write(path, text, strlen(text), fault);
    g_free(text);
    return ok;
}

static bool write_scenario(const struct design *design, const char *path, struct fault *fault)
{
    const struct scenario *scenario = design->goal.scenario;
    struct policy policy = plan_policy(&design->entries[FAMILY_DESIGNED].candidate->plan, scenario);
    g_autofree char *headline = design_headline(design);
    g_autofree char *findings = design_findings(design);
    g_autofree char *comment = g_strconcat(headline, "\n", findings, NULL);
    return write_text(path, scenario_with_policy(scenario, &policy, comment, path, fault), fault);
}

static enum status deliver(const struct arguments *arguments, struct design *design, FILE *stream,
                           struct fault *fault)
{
    bool found = design->entries[FAMILY_DESIGNED].passed;
    const char *path = found ? cli_text(arguments, "output") : NULL;
    const char *html = cli_text(arguments, "html");
    const char *trace = cli_text(arguments, "trace");
    if ((path && !write_scenario(design, path, fault)) ||
        (html && !write_text(html, design_html(design), fault)) ||
        (trace && !design_trace_worst(design, trace, fault)))
        return fault->status;
    if (arguments->json) {
        json_print(design_json(design, path), stdout);
    } else {
        design_print(design, stream);
        if (path && !output_is_stdout(path))
            fprintf(stream, "\nWrote %s\n", path);
    }
    if (found)
        return STATUS_DONE;
    g_autofree char *headline = design_headline(design);
    fault_set(fault, STATUS_NO, "%s No scenario was written.", headline);
    return STATUS_NO;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct design_options options;
    struct runner runner = {.store = cli_text(arguments, "store")};
    if (!read_options(arguments, &options, fault) ||
        !runner_from_options(arguments, &runner, fault))
        return fault->status;
    struct scenario *scenario = scenario_load(arguments->operands[0], arguments->overrides, fault);
    if (!scenario)
        return fault->status;
    FILE *stream = NULL;
    struct design *design =
        try_outputs(arguments, &stream, fault)
            ? design_run(scenario, arguments->overrides, &options, &runner, fault)
            : NULL;
    enum status status = design ? deliver(arguments, design, stream, fault) : fault->status;
    if (design)
        design_free(design);
    scenario_free(scenario);
    return status;
}

static const struct command_option options[] = {
    {.name = "output",
     .letter = 'o',
     .value = "OUT.scn",
     .required = true,
     .help = "Write the scenario here, with the policy 'designed' added"},
    {.name = "html",
     .value = "FILE",
     .help = "Write a report that plots protection against service"},
    {.name = "trace", .value = "FILE", .help = "Write the trace of the worst confirming run"},
    {.name = "margin", .value = "PERCENT", .help = "Stay this far inside each limit (default 2%)"},
    {.name = "slowdown",
     .value = "FACTOR",
     .help = "Also limit the critical VM's slowdown, as in 1.5x"},
    {.name = "miss-rate", .value = "PERCENT", .help = "Let this share of jobs miss each deadline"},
    {.name = "colors", .help = "Choose the VMs' cache colors as well"},
    {.name = "survive-storms", .help = "Meet the limits in storms too, whatever service it costs"},
    {.name = "fixed-phases", .help = "Rely on the offsets, as a time-triggered system can"},
    {.name = "rivals", .help = "Also tune MemGuard and cache coloring, to compare"},
    {.name = "seeds",
     .value = "N",
     .help = "Confirm on N seeds and 2N sets of phases (default 10)"},
    {.name = "effort", .value = "PERCENT", .help = "Try fewer or more policies (default 100%)"},
    {.name = "store", .value = "DIR", .help = "Keep each run here, so that the command can resume"},
    RUNNER_OPTIONS,
    {0},
};

const struct command cmd_design = {
    .name = "design",
    .summary = "Find the policy that meets the deadlines and keeps the most service",
    .operands = "SCENARIO",
    .description =
        "Profiles each interrupt, and searches periods, budgets and masks for the policy that "
        "meets every deadline with a margin and keeps the most service. More critical VMs are "
        "degraded last, and each interrupt's value, min_rate and maskable are honored.\n"
        "The winner is confirmed on seeds and arrival phases that the search did not use, and with "
        "every line storming. If no policy passes, the exit status is 1 and the nearest is shown.",
    .examples = "irqsim design ecu.scn -o designed.scn --html design.html\n"
                "irqsim design ecu.scn -o designed.scn --margin 15% --colors --rivals",
    .least_operands = 1,
    .most_operands = 1,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_JOBS,
    .options = options,
    .run = run,
};
