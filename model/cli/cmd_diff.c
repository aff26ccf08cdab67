#include "analysis/diff/diff.h"
#include "base/json.h"
#include "cli/cli.h"

enum {
    MAX_CONTEXT = 1000,
    MAX_PERIOD_ROWS = 10000,
};

static const uint64_t max_tolerance_ns = UINT64_C(3600000000000);

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    bool decisions = cli_flag(arguments, "decisions");
    uint64_t tolerance_ns = decisions ? NEVER : 0;
    uint64_t context = 3;
    uint64_t rows = 10;
    if (!cli_quantity(arguments, "tolerance", QUANTITY_NS, 0, max_tolerance_ns, &tolerance_ns,
                      fault) ||
        !cli_quantity(arguments, "context", QUANTITY_COUNT, 0, MAX_CONTEXT, &context, fault) ||
        !cli_quantity(arguments, "periods", QUANTITY_COUNT, 0, MAX_PERIOD_ROWS, &rows, fault))
        return fault->status;
    struct diff_options options = {decisions, tolerance_ns, (unsigned)context, (unsigned)rows};
    json_auto_t *diff = diff_traces(arguments->operands, &options, fault);
    if (!diff)
        return fault->status;
    if (arguments->json)
        json_print(json_incref(diff), stdout);
    else
        diff_print(diff, cli_flag(arguments, "all"), stdout);
    return json_is_true(json_object_get(diff, "same")) ? STATUS_DONE : STATUS_NO;
}

static const struct command_option options[] = {
    {.name = "tolerance", .value = "TIME", .help = "Let the times of events differ by this much"},
    {.name = "decisions", .help = "Compare only the RTM's decisions, by order and period"},
    {.name = "context", .value = "N", .help = "Events to show around the first difference (3)"},
    {.name = "periods", .value = "N", .help = "Rows of periods that agree, and that differ (10)"},
    {.name = "all", .help = "Show every figure that changed, not just the main ones"},
    {0},
};

const struct command cmd_diff = {
    .name = "diff",
    .summary = "Find the first difference between two traces, and the figures that changed",
    .operands = "A.trace B.trace",
    .description = "Takes any two traces: simulated, co-simulated or from a board. Shows the first "
                   "event that differs, the modes of each period, and the change in each figure.\n"
                   "Exits with 0 if the traces are the same and with 1 if they are not.",
    .examples = "irqsim diff none.trace graded.trace\n"
                "irqsim diff model.trace board.trace --decisions\n"
                "irqsim diff before.trace after.trace --tolerance 5us",
    .least_operands = 2,
    .most_operands = 2,
    .shared_options = OPTION_JSON,
    .options = options,
    .run = run,
};
