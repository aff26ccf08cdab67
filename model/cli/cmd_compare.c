#include "analysis/compare/tables.h"
#include "analysis/report/report.h"
#include "analysis/summary/figures.h"
#include "base/json.h"
#include "base/output.h"
#include "cli/runner_options.h"
#include "cli/unused.h"
#include "explore/rivals/contest.h"

#include <glib.h>

enum {
    MAX_SEEDS = 1000
};

struct outputs {
    struct output *html;
    struct output *csv;
    bool take_stdout;
};

static bool open_one(const struct arguments *arguments, const char *option, struct outputs *outputs,
                     struct output **output, struct fault *fault)
{
    const char *path = cli_text(arguments, option);
    if (!path)
        return true;
    if (output_is_stdout(path)) {
        if (outputs->take_stdout || arguments->json)
            return fault_set(fault, STATUS_INPUT,
                             "only one result can go to standard output; give --%s a file", option);
        outputs->take_stdout = true;
    }
    *output = output_open(path, fault);
    return *output != NULL;
}

static bool open_outputs(const struct arguments *arguments, struct outputs *outputs,
                         struct fault *fault)
{
    const char *html = cli_text(arguments, "html");
    if (html && g_strcmp0(html, cli_text(arguments, "csv")) == 0)
        return fault_set(fault, STATUS_INPUT, "--html and --csv both name %s; give each its own",
                         html);
    return open_one(arguments, "html", outputs, &outputs->html, fault) &&
           open_one(arguments, "csv", outputs, &outputs->csv, fault);
}

static bool commit(struct output **output, struct fault *fault)
{
    return !*output || output_commit(g_steal_pointer(output), fault);
}

static enum status present(const struct arguments *arguments, const struct rivals *rivals,
                           struct outputs *outputs, struct fault *fault)
{
    json_t *comparison = comparison_json(rivals);
    if (outputs->html) {
        g_autofree char *html = report_html(comparison, rivals->plots, arguments->overrides);
        fputs(html, output_stream(outputs->html));
    }
    if (outputs->csv)
        comparison_csv(comparison, output_stream(outputs->csv));
    bool written = commit(&outputs->html, fault) && commit(&outputs->csv, fault);
    if (arguments->json)
        json_print(json_incref(comparison), stdout);
    else if (!outputs->take_stdout)
        comparison_print(comparison, stdout);
    bool all_miss = json_array_size(AT(comparison, "verdict", "meeting")) == 0;
    json_decref(comparison);
    if (!written)
        return fault->status;
    return all_miss && cli_flag(arguments, "fail-on-miss") ? STATUS_NO : STATUS_DONE;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    uint64_t seeds = 1;
    struct runner runner = {0};
    if (!cli_quantity(arguments, "seeds", QUANTITY_COUNT, 1, MAX_SEEDS, &seeds, fault) ||
        !runner_from_options(arguments, &runner, fault))
        return fault->status;
    runner.progress = "Comparing";
    struct scenario *scenario = scenario_load(arguments->operands[0], arguments->overrides, fault);
    if (!scenario)
        return fault->status;
    struct contest contest = {.scenario = scenario,
                              .overrides = arguments->overrides,
                              .policies = cli_list(arguments, "policy"),
                              .seeds = (unsigned)seeds,
                              .plots = cli_text(arguments, "html") != NULL,
                              .trace_directory = cli_text(arguments, "traces")};
    struct outputs outputs = {0};
    struct rivals rivals = rivals_new();
    warn_of_unused(scenario, contest.policies);
    /* The directory comes first, since the other outputs may lie in it. */
    bool simulated = contest_prepare(&contest, fault) && open_outputs(arguments, &outputs, fault) &&
                     contest_run(&contest, &runner, &rivals, fault);
    enum status status = simulated ? present(arguments, &rivals, &outputs, fault) : fault->status;
    rivals_clear(&rivals);
    scenario_free(scenario);
    output_discard(outputs.html);
    output_discard(outputs.csv);
    return status;
}

static const struct command_option options[] = {
    {.name = "html", .value = "FILE", .help = "Write the report, as one self-contained page"},
    {.name = "csv", .value = "FILE", .help = "Write a row for each policy; - is standard output"},
    {.name = "traces", .value = "DIR", .help = "Keep each run's trace in this directory"},
    {.name = "policy", .value = "NAME", .repeats = true, .help = "Compare only these policies"},
    {.name = "seeds", .value = "N", .help = "Judge each policy on N seeds, and show the spread"},
    {.name = "fail-on-miss", .help = "Exit with 1 if no policy meets every deadline"},
    RUNNER_OPTIONS,
    {0},
};

const struct command cmd_compare = {
    .name = "compare",
    .summary = "Run every policy of a scenario and set them side by side",
    .operands = "SCENARIO",
    .description = "Simulates each policy on the same arrivals, in parallel, and the critical VM "
                   "alone as the baseline. Says which policies meet every deadline, and which of "
                   "those leaves the other VMs the most service.",
    .examples = "irqsim compare ecu.scn --html report.html\n"
                "irqsim compare ecu.scn --seeds 10 --csv policies.csv",
    .least_operands = 1,
    .most_operands = 1,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_JOBS,
    .options = options,
    .run = run,
};
