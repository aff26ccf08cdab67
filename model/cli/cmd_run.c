/* irqsim run: simulates scenarios and prints their figures. */
#include "analysis/summary/spread.h"
#include "analysis/summary/summary.h"
#include "analysis/summary/text.h"
#include "base/json.h"
#include "base/output.h"
#include "base/progress.h"
#include "cli/cli.h"
#include "cli/unused.h"
#include "explore/runner/runner.h"

#include <glib.h>
#include <unistd.h>

enum {
    MAX_SEEDS = 10000,
    EVENTS_FOR_AN_UPDATE = 256,
};

struct bar {
    struct progress *progress;
    uint64_t duration_ns;
    unsigned events;
};

static void bar_begin(void *context, const struct run_info *info)
{
    struct bar *bar = context;
    bar->progress = progress_start(info->scenario);
    bar->duration_ns = info->duration_ns;
}

static bool bar_event(void *context, const struct event *event)
{
    struct bar *bar = context;
    if (++bar->events % EVENTS_FOR_AN_UPDATE == 0 || event->kind == EVENT_OCCUPANCY)
        progress_update(bar->progress, (double)event->time_ns / (double)bar->duration_ns);
    return true;
}

static struct event_sink bar_open(const json_t *settings)
{
    (void)settings;
    return (struct event_sink){g_new0(struct bar, 1), bar_begin, bar_event};
}

static json_t *bar_close(void *context)
{
    progress_finish(((struct bar *)context)->progress);
    g_free(context);
    return NULL;
}

static json_t *run_once(struct point point, struct fault *fault)
{
    static const struct probe bar = {.name = "progress", .open = bar_open, .close = bar_close};
    point.probe = isatty(STDERR_FILENO) ? &bar : NULL;
    struct point_result result;
    point_simulate(&point, &result);
    if (!result.summary)
        *fault = result.fault;
    return result.summary;
}

static json_t *run_seeds(struct point point, size_t seeds, unsigned jobs, struct fault *fault)
{
    g_autofree struct point *points = g_new(struct point, seeds);
    g_autofree struct point_result *results = g_new(struct point_result, seeds);
    point.has_seed = true;
    for (size_t i = 0; i < seeds; i++, point.seed++)
        points[i] = point;
    struct runner runner = {.jobs = jobs, .progress = "seeds"};
    if (!runner_run_all(&runner, points, seeds, results, fault))
        return NULL;
    json_auto_t *summaries = json_array();
    for (size_t i = 0; i < seeds; i++) {
        json_array_append(summaries, results[i].summary);
        point_result_clear(&results[i]);
    }
    return spread_summary(summaries);
}

static bool has_miss(const json_t *summary)
{
    const json_t *spread = json_object_get(json_object_get(summary, "spread"), "deadline_misses");
    return json_number_value(json_object_get(summary, "deadline_misses")) > 0 ||
           json_number_value(json_object_get(spread, "max")) > 0;
}

static bool check_trace(const struct arguments *arguments, uint64_t seeds, struct fault *fault)
{
    const char *trace = cli_text(arguments, "trace");
    if (trace && (arguments->operand_count > 1 || seeds > 1))
        return fault_set(fault, STATUS_INPUT,
                         "a trace holds one run; give --trace one scenario and no --seeds");
    if (trace && arguments->json && output_is_stdout(trace))
        return fault_set(fault, STATUS_INPUT,
                         "--json and --trace both write to standard output; give --trace a file");
    return true;
}

/* Every scenario is read before the first is run, so that a slip in the last costs no time. */
static bool make_points(const struct arguments *arguments, struct point *points, GPtrArray *loaded,
                        struct fault *fault)
{
    for (size_t i = 0; i < arguments->operand_count; i++) {
        points[i] = (struct point){.path = arguments->operands[i],
                                   .overrides = arguments->overrides,
                                   .policy = arguments->policy,
                                   .trace_path = cli_text(arguments, "trace")};
        struct scenario *scenario = point_load(&points[i], fault);
        if (!scenario)
            return false;
        g_ptr_array_add(loaded, scenario);
        const char *policy = arguments->policy ? arguments->policy : scenario->policies[0].name;
        warn_of_unused(scenario, (const char *[]){policy, NULL});
        points[i].text = scenario->text; /* a pipe can be read only once */
        points[i].seed = scenario->seed;
    }
    return true;
}

static void print_json(json_t *summaries)
{
    json_print(json_array_size(summaries) == 1
                   ? json_incref(json_array_get(summaries, 0))
                   : json_pack("{sisO}", "format", SUMMARY_FORMAT, "runs", summaries),
               stdout);
}

static void free_scenario(void *scenario)
{
    scenario_free(scenario);
}

static enum status run(const struct arguments *arguments, struct fault *fault)
{
    uint64_t seeds = 0;
    g_autofree struct point *points = g_new(struct point, arguments->operand_count);
    g_autoptr(GPtrArray) loaded = g_ptr_array_new_with_free_func(free_scenario);
    if (!cli_quantity(arguments, "seeds", QUANTITY_COUNT, 1, MAX_SEEDS, &seeds, fault) ||
        !check_trace(arguments, seeds, fault) || !make_points(arguments, points, loaded, fault))
        return fault->status;

    const char *trace = cli_text(arguments, "trace");
    FILE *stream = trace && output_is_stdout(trace) ? stderr : stdout;
    json_auto_t *summaries = json_array();
    bool missed = false;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        json_t *summary = seeds > 0 ? run_seeds(points[i], seeds, arguments->jobs, fault)
                                    : run_once(points[i], fault);
        if (!summary)
            return fault->status;
        json_array_append_new(summaries, summary);
        missed |= has_miss(summary);
        if (arguments->json)
            continue;
        if (i > 0)
            fputc('\n', stream);
        summary_print(summary, stream);
        if (i + 1 < arguments->operand_count)
            fflush(stream);
    }
    if (arguments->json)
        print_json(summaries);
    return missed && cli_flag(arguments, "fail-on-miss") ? STATUS_NO : STATUS_DONE;
}

static const struct command_option options[] = {
    {.name = "trace", .value = "FILE", .help = "Write every event to this file"},
    {.name = "seeds", .value = "N", .help = "Run N seeds in a row, and report the spread"},
    {.name = "fail-on-miss", .help = "Exit with status 1 if any deadline is missed"},
    {0},
};

const struct command cmd_run = {
    .name = "run",
    .summary = "Simulate scenarios and print their figures",
    .operands = "SCENARIO...",
    .description =
        "Simulates each scenario under one of its policies, by default the first. It prints what "
        "became of each interrupt, its latency, execution and response times, and the same for "
        "each degradation mode.\n"
        "With --json one scenario gives its summary, and several give {\"format\": 1, \"runs\": "
        "[SUMMARY, ...]}.",
    .examples = "irqsim run scenarios/paper-degradation.scn\n"
                "irqsim run ecu.scn --policy graded --trace ecu.trace\n"
                "irqsim run ecu.scn --set duration=2s --seeds 10 --fail-on-miss",
    .least_operands = 1,
    .most_operands = ANY_NUMBER,
    .shared_options = OPTION_JSON | OPTION_SET | OPTION_SEED | OPTION_POLICY | OPTION_JOBS,
    .options = options,
    .run = run,
};
