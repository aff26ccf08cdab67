#include "analysis/compare/stored.h"
#include "analysis/compare/tables.h"
#include "analysis/report/report.h"
#include "analysis/summary/text.h"
#include "base/inputs.h"
#include "base/json.h"
#include "base/output.h"
#include "cli/cli.h"

static bool present(const struct arguments *arguments, const struct rivals *rivals,
                    struct output *output, struct fault *fault)
{
    json_t *comparison = comparison_json(rivals);
    bool written = true;
    if (output) {
        g_autofree char *html = report_html(comparison, rivals->plots, NULL);
        fputs(html, output_stream(output));
        written = output_commit(output, fault);
    }
    if (arguments->json)
        json_print(json_incref(comparison), stdout);
    else if (!output && arguments->operand_count == 1)
        summary_print(first_run(comparison), stdout);
    else if (!output)
        comparison_print(comparison, stdout);
    json_decref(comparison);
    return written;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct stored_runs stored = {arguments->operands, cli_text(arguments, "baseline"),
                                 cli_text(arguments, "reference")};
    if (stored.baseline)
        inputs_note(stored.baseline);
    if (stored.reference)
        inputs_note(stored.reference);
    const char *html = cli_text(arguments, "html");
    if (html && arguments->json && output_is_stdout(html)) {
        fault_set(fault, STATUS_INPUT, "--json takes standard output; give --html a file");
        return fault->status;
    }
    struct output *output = html ? output_open(html, fault) : NULL;
    if (html && !output)
        return fault->status;
    struct rivals rivals = rivals_new();
    bool done = rivals_read(&stored, &rivals, fault);
    if (done)
        done = present(arguments, &rivals, output, fault);
    else
        output_discard(output);
    rivals_clear(&rivals);
    return done ? STATUS_DONE : fault->status;
}

static const struct command_option options[] = {
    {.name = "html", .value = "FILE", .help = "Write the report, as one self-contained page"},
    {.name = "baseline",
     .value = "FILE",
     .help = "The trace of the critical VM alone, for slowdown"},
    {.name = "reference", .value = "FILE", .help = "The trace with no policy, for service kept"},
    {0},
};

const struct command cmd_report = {
    .name = "report",
    .summary = "Make the report from stored traces",
    .operands = "TRACE...",
    .description = "Works out the figures of each trace and sets them side by side, as compare "
                   "does. Without --html or --json it prints them as text. A truncated trace is "
                   "read up to the cut, with a warning.",
    .examples = "irqsim report none.trace graded.trace --html report.html",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .shared_options = OPTION_JSON,
    .options = options,
    .run = run,
};
