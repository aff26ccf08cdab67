#include "explore/runner/point.h"

#include "analysis/summary/summary.h"
#include "systemc/simulation.h"
#include "trace/tee.h"
#include "trace/writer.h"

#include <string.h>

struct scenario *point_load(const struct point *point, struct fault *fault)
{
    struct scenario *scenario =
        point->text
            ? scenario_parse(point->path, point->text, strlen(point->text), point->overrides, fault)
            : scenario_load(point->path, point->overrides, fault);
    if (!scenario)
        return NULL;
    if (!scenario_policy(scenario, point->policy, fault)) {
        scenario_free(scenario);
        return NULL;
    }
    if (point->has_seed)
        scenario->seed = point->seed;
    if (point->platform)
        scenario->platform = *point->platform;
    if (point->probe && point->probe->prepare)
        point->probe->prepare(scenario, point->probe_settings);
    return scenario;
}

static void observe(const struct point *point, struct simulation *simulation,
                    struct trace_writer *writer, struct point_result *result)
{
    struct summary *summary = summary_new();
    struct tee tee = {0};
    tee_add(&tee, summary_sink(summary));
    if (writer)
        tee_add(&tee, trace_writer_sink(writer));
    bool watched = point->probe && point->probe->open;
    struct event_sink watcher = {0};
    if (watched) {
        watcher = point->probe->open(point->probe_settings);
        tee_add(&tee, watcher);
    }
    simulation->sink = tee.count > 1 ? tee_sink(&tee) : tee.sinks[0];
    if (simulation_run(simulation, &result->fault))
        result->summary = summary_json(summary);
    if (watched)
        result->findings = point->probe->close(watcher.context);
    else if (point->plots && result->summary)
        result->findings = summary_plots_json(summary);
    summary_free(summary);
}

static void simulate(const struct point *point, const struct scenario *scenario,
                     struct point_result *result)
{
    struct policy none = {.name = "none", .kind = POLICY_NONE};
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        none.vms[vm].colors = scenario->vms[vm].colors;
    struct simulation simulation = {
        .scenario = scenario,
        .policy =
            point->no_policy ? &none : scenario_policy(scenario, point->policy, &result->fault),
        .idle_vms = point->idle_vms,
    };
    struct trace_writer *writer = NULL;
    if (point->trace_path && !(writer = trace_writer_open(point->trace_path, &result->fault)))
        return;
    observe(point, &simulation, writer, result);
    if (result->fault.status != STATUS_DONE)
        trace_writer_discard(writer);
    else if (writer)
        trace_writer_commit(writer, &result->fault);
}

void point_simulate(const struct point *point, struct point_result *result)
{
    *result = (struct point_result){0};
    struct scenario *scenario = point_load(point, &result->fault);
    if (!scenario)
        return;
    simulate(point, scenario, result);
    scenario_free(scenario);
    if (result->fault.status != STATUS_DONE)
        point_result_clear(result);
}

void point_result_clear(struct point_result *result)
{
    json_decref(result->summary);
    json_decref(result->findings);
    result->summary = NULL;
    result->findings = NULL;
}
