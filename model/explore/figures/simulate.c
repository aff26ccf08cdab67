/* The runs behind each bar, and what is read from them. */
#include "analysis/summary/figures.h"
#include "base/data.h"
#include "base/json.h"
#include "explore/figures/paper.h"
#include "explore/measure/set.h"

enum {
    ALL_BUT_THE_FIRST_VM = 0xe
};

/* The first bar of a figure is the one that the others are held against. */
static const struct bar {
    const char *figure;
    const char *name;
    const char *scenario;
    const char *policy;
    unsigned idle_vms;
    const char *published; /* its name among the published measurements */
} bars[] = {
    {"1", "solo", "paper-motivation.scn", "solo", 0, NULL},
    {"1", "1 CPU", "paper-motivation.scn", "one-cpu", 0, NULL},
    {"1", "2 CPUs", "paper-motivation.scn", "two-cpus", 0, NULL},
    {"1", "3 CPUs", "paper-motivation.scn", "three-cpus", 0, "three-cpus"},
    {"6", "solo", "paper-degradation.scn", "solo", 0, "write-alone"},
    {"6", "DM0", "paper-degradation.scn", "dm0", 0, "dm0"},
    {"6", "DM1", "paper-degradation.scn", "dm1", 0, "dm1"},
    {"6", "DM2", "paper-degradation.scn", "dm2", 0, "dm2"},
    {"6", "DM3", "paper-degradation.scn", "dm3", 0, "dm3"},
    {"6", "fail-safe", "paper-degradation.scn", "fail-safe", 0, "fail-safe"},
    {"7", "alone", "paper-ecu.scn", "none", ALL_BUT_THE_FIRST_VM, NULL},
    {"7", "alone, cache coloring", "paper-ecu.scn", "cache-coloring", ALL_BUT_THE_FIRST_VM, NULL},
    {"7", "alone, IRQ coloring", "paper-ecu.scn", "irq-coloring", ALL_BUT_THE_FIRST_VM, NULL},
    {"7", "interfered", "paper-ecu.scn", "none", 0, NULL},
    {"7", "interfered, cache coloring", "paper-ecu.scn", "cache-coloring", 0, NULL},
    {"7", "interfered, IRQ coloring", "paper-ecu.scn", "irq-coloring", 0, NULL},
};

static json_t *mean_json(double sum, double count)
{
    return count > 0 ? json_rounded(sum / count, 3) : json_null();
}

static json_t *bar_json(const json_t *summary)
{
    static const char *const counters[] = {"l1d_cache_refill", "l2d_cache_refill", "bus_access"};
    const json_t *vm = AT(summary, "vms", TEXT_AT(summary, "critical_vm"));
    const json_t *forward = AT(vm, "el2", "causes", "forward");
    const json_t *times = critical_times(summary, "execution_ns");
    double jobs = NUMBER_AT(times, "count");
    json_t *json = json_object();
    put(json, "execution_ns", mean_json(NUMBER_AT(times, "mean") * jobs, jobs));
    /* These jobs run back to back, so latency would be the wait for the one before. */
    put(json, "forwarding_ns",
        mean_json(NUMBER_AT(forward, "time_ns"), NUMBER_AT(forward, "entries")));
    for (size_t i = 0; i < G_N_ELEMENTS(counters); i++)
        put(json, counters[i], mean_json(NUMBER_AT(vm, "pmu", counters[i]), jobs));
    return json;
}

static void put_published(json_t *json, const struct measurement_set *published, const char *name)
{
    for (const struct measurement *item = published->items;
         item < published->items + published->count; item++)
        if (g_strcmp0(item->name, name) == 0)
            put(json, strcmp(item->unit, "x") == 0 ? "paper_slowdown" : "paper_execution_ns",
                json_figure(item->board * item->per_unit));
}

static bool run_bars(const char *const *overrides, const struct runner *runner,
                     struct point_result *results, struct fault *fault)
{
    g_autoptr(GPtrArray) paths = g_ptr_array_new_with_free_func(g_free);
    struct point points[G_N_ELEMENTS(bars)];
    for (size_t i = 0; i < G_N_ELEMENTS(bars); i++) {
        g_autofree char *relative = g_strconcat("scenarios/", bars[i].scenario, NULL);
        char *path = data_path(relative, fault);
        if (!path)
            return false;
        g_ptr_array_add(paths, path);
        points[i] = (struct point){.path = path,
                                   .overrides = overrides,
                                   .policy = bars[i].policy,
                                   .idle_vms = bars[i].idle_vms};
    }
    return runner_run_all(runner, points, G_N_ELEMENTS(bars), results, fault);
}

json_t *paper_simulate(const char *const *overrides, const struct runner *runner,
                       struct fault *fault)
{
    struct point_result results[G_N_ELEMENTS(bars)];
    struct measurement_set *published = measurement_set_load((const char *const[]){NULL}, fault);
    if (!published)
        return NULL;
    json_t *json = NULL;
    if (run_bars(overrides, runner, results, fault)) {
        json = json_pack("{si sO sO s{s{} s{} s{}}}", "format", FIGURES_FORMAT, "platform",
                         AT(results[0].summary, "platform"), "version",
                         AT(results[0].summary, "version"), "figures", "1", "6", "7");
        for (size_t i = 0; i < G_N_ELEMENTS(bars); i++) {
            json_t *bar = bar_json(results[i].summary);
            put_published(bar, published, bars[i].published);
            put(AT(json, "figures", bars[i].figure), bars[i].name, bar);
            point_result_clear(&results[i]);
        }
    }
    measurement_set_free(published);
    return json;
}
