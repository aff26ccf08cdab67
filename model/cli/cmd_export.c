#include "cli/cli.h"
#include "trace/export/export.h"

/* Past this, Perfetto in a browser is slow or runs out of memory. */
static const long large_json_bytes = 256L << 20;

static bool read_request(const struct arguments *arguments, struct export_request *request,
                         struct fault *fault)
{
    unsigned format = 0;
    *request = (struct export_request){.until_ns = NEVER};
    if (!cli_choice(arguments, "to", &format, fault) ||
        !cli_quantity(arguments, "from", QUANTITY_NS, 0, INT64_MAX, &request->from_ns, fault) ||
        !cli_quantity(arguments, "until", QUANTITY_NS, 0, INT64_MAX, &request->until_ns, fault))
        return false;
    request->format = (enum export_format)format;
    return request->from_ns <= request->until_ns ||
           fault_set(fault, STATUS_INPUT, "--until is before --from; swap them");
}

static bool write_export(struct trace_reader *reader, const struct export_request *request,
                         const char *path, struct fault *fault)
{
    if (!output_is_stdout(path))
        trace_reader_show_progress(reader);
    struct output *output = output_open(path, fault);
    if (!output || !export_trace(reader, request, output, fault)) {
        output_discard(output);
        return false;
    }
    trace_reader_warn(reader);
    if (request->format == EXPORT_PERFETTO && ftell(output_stream(output)) > large_json_bytes)
        fprintf(stderr, "%s: warning: this is large for a viewer; try --from and --until\n", path);
    return output_commit(output, fault);
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    struct export_request request;
    if (!read_request(arguments, &request, fault))
        return fault->status;
    struct trace_reader *reader = trace_reader_open(arguments->operands[0], fault);
    bool done = reader && write_export(reader, &request, cli_text(arguments, "output"), fault);
    trace_reader_close(reader);
    return done ? STATUS_DONE : fault->status;
}

static const struct command_option options[] = {
    {.name = "to", .value = "perfetto|vcd|csv", .help = "The format", .required = true},
    {.name = "output",
     .letter = 'o',
     .value = "FILE",
     .required = true,
     .help = "Where to write; - is standard output"},
    {.name = "from", .value = "TIME", .help = "Start at this time of the run"},
    {.name = "until", .value = "TIME", .help = "Stop at this time of the run"},
    {0},
};

const struct command cmd_export = {
    .name = "export",
    .summary = "Convert a trace for Perfetto, GTKWave or a spreadsheet",
    .operands = "TRACE",
    .description = "Handlers, modes and masks that are in force when the window starts are carried "
                   "into it. A truncated trace is read up to the cut, with a warning.",
    .examples = "irqsim export ecu.trace --to perfetto -o ecu.json\n"
                "irqsim export ecu.trace --to vcd --from 20ms --until 60ms -o ecu.vcd",
    .least_operands = 1,
    .most_operands = 1,
    .options = options,
    .run = run,
};
