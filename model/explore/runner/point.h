/* A point is one simulation: everything that decides its result, and that result. */
#ifndef IRQSIM_EXPLORE_RUNNER_POINT_H
#define IRQSIM_EXPLORE_RUNNER_POINT_H

#include "scenario/scenario.h"
#include "trace/event.h"

#include <jansson.h>

/* The caller's own code, run in the process that simulates a point. It may set up an experiment
 * that no scenario key describes, and watch the events for more than the summary holds. */
struct probe {
    const char *name; /* by which a worker on another machine finds it */
    struct event_sink (*open)(const json_t *settings); /* NULL if it does not watch */
    json_t *(*close)(void *context); /* gives the findings, and frees the sink's context */
    void (*prepare)(struct scenario *scenario, const json_t *settings); /* or NULL */
};

/* The caller owns everything that a point refers to. All but `path` may be left zero. */
struct point {
    const char *path;
    const char *text;             /* the scenario in place of the file's content */
    const char *const *overrides; /* KEY=VALUE, NULL-terminated */
    const char *policy;           /* NULL for the first */
    bool no_policy;               /* run with none at all: the reference for service kept */
    bool has_seed;                /* `seed` replaces the scenario's */
    uint64_t seed;
    unsigned idle_vms;               /* set of VMs that do nothing, for a baseline */
    const struct platform *platform; /* in place of the scenario's */
    const char *trace_path;          /* where to write the trace */
    bool plots;                      /* the findings are summary_plots_json's, not a probe's */
    const struct probe *probe;
    json_t *probe_settings;
};

/* Owns its JSON. */
struct point_result {
    json_t *summary;    /* as `run --json` prints it; NULL if the point failed */
    json_t *findings;   /* the probe's */
    struct fault fault; /* its status is STATUS_DONE unless the point failed */
};

/* The scenario that the point runs, with its seed and platform in place. */
struct scenario *point_load(const struct point *point, struct fault *fault);

/* Simulates the point in this process. */
void point_simulate(const struct point *point, struct point_result *result);

void point_result_clear(struct point_result *result);

#endif
