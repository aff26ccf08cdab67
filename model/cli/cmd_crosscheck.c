#include "analysis/crosscheck/show.h"
#include "base/json.h"
#include "base/output.h"
#include "cli/capture_options.h"
#include "cli/unused.h"
#include "explore/measure/record.h"
#include "systemc/simulation.h"
#include "trace/board/log.h"
#include "trace/board/play.h"
#include "trace/writer.h"

enum {
    PPM = 1000000,
    USUAL_TOLERANCE_PPM = 150000,
};

/* Any of them may be NULL. */
struct outputs {
    struct output *html;
    struct output *measurements;
    struct trace_writer *trace;
};

static bool read_unit(const char *text, struct crosscheck *check, struct fault *fault)
{
    g_autofree char *whole = g_strconcat(g_ascii_isdigit(*text) ? "" : "1", text, NULL);
    bool in_cycles = strcasestr(whole, "cycle") != NULL;
    uint64_t value = 0;
    if (!quantity_parse(in_cycles ? QUANTITY_MILLICYCLES : QUANTITY_PS, whole, &value, fault))
        return fault_prefix(fault, "--unit");
    check->unit_ns = in_cycles ? (double)value * 1e6 / (double)check->scenario->platform.cpu_hz
                               : (double)value / PS_PER_NS;
    return value > 0 || fault_set(fault, STATUS_INPUT, "--unit: it must be above 0, as 10ns is");
}

static bool read_table_options(const struct arguments *arguments, struct crosscheck *check,
                               struct fault *fault)
{
    const char *unit = cli_text(arguments, "unit");
    const char *metric = cli_text(arguments, "metric");
    bool has_column = cli_list(arguments, "column")[0] != NULL;
    if (!has_column && !unit && !metric)
        return true;
    if (!has_column || !unit || !metric)
        return fault_set(fault, STATUS_INPUT,
                         "a table needs all three of --column, --unit and --metric, as in --column "
                         "irqlat --unit 10ns --metric VM.IRQ.latency");
    if (cli_text(arguments, "trace") || cli_text(arguments, "boot"))
        return fault_set(fault, STATUS_INPUT,
                         "a table has no events and no boots; leave out --trace and --boot");
    return read_unit(unit, check, fault) &&
           (subject_parse(&check->info, metric, &check->subject, fault) ||
            fault_prefix(fault, "--metric"));
}

static bool read_log(const struct arguments *arguments, struct crosscheck *check,
                     struct fault *fault)
{
    const char *const *columns = cli_list(arguments, "column");
    uint64_t boot = 0;
    if (!cli_quantity(arguments, "boot", QUANTITY_COUNT, 1, MAX_BOOTS, &boot, fault))
        return false;
    check->log_name = log_from_options(arguments, arguments->operands[1], columns[0], fault);
    struct lines *lines = check->log_name ? lines_open(check->log_name, fault) : NULL;
    if (!lines)
        return false;
    bool done = columns[0] ? crosscheck_read_table(check, lines, columns, fault)
                           : crosscheck_read_console(check, lines, (unsigned)boot, fault);
    lines_close(lines);
    return done;
}

static const char *const output_options[] = {"save", "html", "measurements", "trace", NULL};

/* A report written over a capture that has just been saved would lose the board's run. */
static bool check_distinct(const struct arguments *arguments, struct fault *fault)
{
    g_autoptr(GHashTable) paths = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *const *option = output_options; *option; option++) {
        const char *path = cli_text(arguments, *option);
        if (path && !g_hash_table_add(paths, g_canonicalize_filename(path, NULL)))
            return fault_set(fault, STATUS_INPUT,
                             "--%s %s: another option writes there too; give each its own file",
                             *option, path);
    }
    return true;
}

static bool open_outputs(const struct arguments *arguments, struct outputs *outputs,
                         struct fault *fault)
{
    const char *html = cli_text(arguments, "html");
    const char *measurements = cli_text(arguments, "measurements");
    const char *trace = cli_text(arguments, "trace");
    return check_distinct(arguments, fault) &&
           (!html || (outputs->html = output_open(html, fault))) &&
           (!measurements || (outputs->measurements = output_open(measurements, fault))) &&
           (!trace || (outputs->trace = trace_writer_open(trace, fault)));
}

static bool write_outputs(const struct arguments *arguments, const struct crosscheck *check,
                          struct outputs *outputs, struct fault *fault)
{
    if (outputs->measurements &&
        !(measurements_record(check, arguments->overrides, cli_text(arguments, "measurements"),
                              output_stream(outputs->measurements), fault) &&
          output_commit(g_steal_pointer(&outputs->measurements), fault)))
        return false;
    if (outputs->trace) {
        boot_play(check->boot, &check->info, PLAY_ALL, trace_writer_sink(outputs->trace));
        if (!trace_writer_commit(g_steal_pointer(&outputs->trace), fault))
            return false;
    }
    if (!outputs->html)
        return true;
    g_autofree char *html = crosscheck_html(check);
    fputs(html, output_stream(outputs->html));
    return output_commit(g_steal_pointer(&outputs->html), fault);
}

static FILE *stream_for_verdict(const struct arguments *arguments)
{
    for (const char *const *option = output_options; *option; option++)
        if (cli_text(arguments, *option) && output_is_stdout(cli_text(arguments, *option)))
            return stderr;
    return stdout;
}

static enum status judge(const struct arguments *arguments, struct crosscheck *check,
                         struct outputs *outputs, struct fault *fault)
{
    struct simulation simulation = {
        .scenario = check->scenario, .policy = check->policy, .sink = observer_sink(&check->model)};
    warn_of_unused(check->scenario, (const char *[]){check->policy->name, NULL});
    if (!read_table_options(arguments, check, fault) || !open_outputs(arguments, outputs, fault) ||
        !read_log(arguments, check, fault) || !simulation_run(&simulation, fault))
        return fault->status;
    crosscheck_judge(check);
    if (!write_outputs(arguments, check, outputs, fault))
        return fault->status;
    if (arguments->json)
        json_print(crosscheck_json(check), stream_for_verdict(arguments));
    else
        crosscheck_print(check, stream_for_verdict(arguments));
    return crosscheck_verdict(check) == VERDICT_PASS ? STATUS_DONE : STATUS_NO;
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    uint64_t tolerance_ppm = USUAL_TOLERANCE_PPM;
    if (!cli_quantity(arguments, "tolerance", QUANTITY_PPM, 0, 100 * PPM, &tolerance_ppm, fault))
        return fault->status;
    struct scenario *scenario = scenario_load(arguments->operands[0], arguments->overrides, fault);
    const struct policy *policy =
        scenario ? scenario_policy(scenario, arguments->policy, fault) : NULL;
    enum status status = fault->status;
    if (policy) {
        struct crosscheck *check = crosscheck_new(scenario, policy, (double)tolerance_ppm / PPM);
        struct outputs outputs = {0};
        status = judge(arguments, check, &outputs, fault);
        output_discard(outputs.html);
        output_discard(outputs.measurements);
        trace_writer_discard(outputs.trace);
        crosscheck_free(check);
    }
    scenario_free(scenario);
    return status;
}

const struct command cmd_crosscheck = {
    .name = "crosscheck",
    .summary = "Set a board's run against the model",
    .operands = "SCENARIO LOG",
    .description =
        "Reads the raw console capture of an image from irqsim generate. It replays the logged "
        "inputs through the RTM, whose decisions must be identical, and compares the times of each "
        "interrupt and mode with the model's. Lost and damaged lines are counted.\n"
        "With --column it reads a table that your own guest printed. If LOG is a serial device, it "
        "first captures a live run and saves the raw log.\n"
        "Exits with 1 unless the verdict is a pass.",
    .examples = "irqsim crosscheck ecu.scn minicom.cap --html check.html\n"
                "irqsim crosscheck ecu.scn /dev/ttyUSB1 --save run.log --measurements run.yaml\n"
                "irqsim crosscheck latency.scn run.log --column irqlat --unit 10ns --metric "
                "victim.tick.latency",
    .least_operands = 2,
    .most_operands = 2,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_POLICY,
    .options =
        (const struct command_option[]){
            {.name = "tolerance", .value = "PERCENT", .help = "Allowed error (default 15%)"},
            {.name = "boot", .value = "N", .help = "Judge this boot (default: the last whole one)"},
            {.name = "column",
             .value = "HEADING",
             .help = "Read this column of a table; several are added up",
             .repeats = true},
            {.name = "unit", .value = "TIME", .help = "What 1 in it stands for: 10ns, 1cycles"},
            {.name = "metric",
             .value = "METRIC",
             .help = "What it holds: VM.IRQ.latency, .execution, .response or VM.background.pass"},
            {.name = "html", .value = "OUT.html", .help = "Write the report"},
            {.name = "trace", .value = "OUT.trace", .help = "Write the board's run as a trace"},
            {.name = "measurements", .value = "OUT.yaml", .help = "Write its times for calibrate"},
            CAPTURE_OPTIONS,
            {0},
        },
    .run = run,
};
