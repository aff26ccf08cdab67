#include "analysis/summary/tables.h"

#include "analysis/summary/figures.h"

void figure_cell(struct table *table, show_function *show, const json_t *figure)
{
    table_cell(table, "%s", json_is_number(figure) ? show(json_number_value(figure)).text : "-");
}

void traffic_cells(struct table *table, const json_t *vm)
{
    figure_cell(table, show_count, AT(vm, "pmu", "l1d_cache_refill"));
    figure_cell(table, show_count, AT(vm, "pmu", "l2d_cache_refill"));
    figure_cell(table, show_count, AT(vm, "pmu", "bus_access"));
}

static void distribution_cells(struct table *table, const json_t *times)
{
    static const char *const keys[] = {"min", "mean", "p50", "p99", "max"};
    table_cell(table, "%s", show_count(NUMBER_AT(times, "count")).text);
    for (size_t i = 0; i < G_N_ELEMENTS(keys) && NUMBER_AT(times, "count") > 0; i++)
        figure_cell(table, show_time, AT(times, keys[i]));
    table_end_row(table);
}

struct table *table_of_interrupts(const json_t *summary)
{
    static const char *const keys[] = {"raised", "delivered", "merged", "dropped",
                                       "pending_at_end"};
    struct table *table = table_new("interrupt", ">raised", ">delivered", ">merged", ">dropped",
                                    ">pending", ">masked", ">deadline", ">misses", NULL);
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);) {
        table_cell(table, "%s.%s", at.vm, at.name);
        for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
            figure_cell(table, show_count, AT(at.irq, keys[i]));
        double masked = share_of(NUMBER_AT(at.irq, "masked_ns"), NUMBER_AT(summary, "measured_ns"));
        table_cell(table, "%s", show_share(masked).text);
        if (NUMBER_AT(at.irq, "deadline_ns") > 0) {
            figure_cell(table, show_time, AT(at.irq, "deadline_ns"));
            figure_cell(table, show_count, AT(at.irq, "deadline_misses"));
        }
        table_end_row(table);
    }
    return table;
}

static const struct {
    const char *name;
    const char *key;
} job_times[] = {
    {"latency", "latency_ns"},
    {"execution", "execution_ns"},
    {"response", "response_ns"},
};

struct table *table_of_times(const json_t *summary)
{
    struct table *table =
        table_new("job", "time", ">count", ">min", ">mean", ">p50", ">p99", ">max", NULL);
    for (struct irq_walk at = {.summary = summary}; next_irq(&at);) {
        for (size_t i = 0; i < G_N_ELEMENTS(job_times) && NUMBER_AT(at.irq, "delivered") > 0; i++) {
            if (i == 0)
                table_cell(table, "%s.%s", at.vm, at.name);
            else
                table_cell(table, "%s", "");
            table_cell(table, "%s", job_times[i].name);
            distribution_cells(table, AT(at.irq, job_times[i].key));
        }
    }
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm) {
        if (NUMBER_AT(vm, "background", "passes") == 0)
            continue;
        table_cell(table, "%s background", name);
        table_cell(table, "pass");
        distribution_cells(table, AT(vm, "background", "pass_ns"));
    }
    return table;
}

struct table *table_of_vms(const json_t *summary)
{
    struct table *table = table_new("VM", "level", "CPUs", ">L1D refills", ">L2 refills",
                                    ">bus accesses", ">L2 held", ">at EL2", ">parked", NULL);
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm) {
        double cpu_ns = NUMBER_AT(summary, "measured_ns") * (double)json_array_size(AT(vm, "cpus"));
        double held = share_of(NUMBER_AT(vm, "l2", "mean_lines"), NUMBER_AT(summary, "l2_lines"));
        table_cell(table, "%s", name);
        table_cell(table, "%s", TEXT_AT(vm, "criticality"));
        table_cell(table, "%s", show_set(AT(vm, "cpus")).text);
        traffic_cells(table, vm);
        table_cell(table, "%s", show_share(held).text);
        table_cell(table, "%s", show_share(share_of(NUMBER_AT(vm, "el2", "time_ns"), cpu_ns)).text);
        table_cell(table, "%s", show_share(share_of(NUMBER_AT(vm, "parked_ns"), cpu_ns)).text);
    }
    return table;
}

struct table *table_of_modes(const json_t *summary)
{
    struct table *table =
        table_new("mode", ">time in it", ">jobs", ">min", ">mean", ">p50", ">p99", ">max", NULL);
    const json_t *by_mode = AT(critical_irq(summary), "by_mode");
    json_t *modes = AT(summary, "system_modes");
    if (json_object_size(modes) == (AT(modes, "0") ? 1 : 0))
        return table;
    const char *key;
    json_t *mode;
    json_object_foreach (modes, key, mode) {
        double share = share_of(NUMBER_AT(mode, "time_ns"), NUMBER_AT(summary, "measured_ns"));
        table_cell(table, "%s", show_mode(key).text);
        table_cell(table, "%s", show_share(share).text);
        /* Passes of background work are not filed by mode. */
        if (by_mode)
            distribution_cells(table, AT(by_mode, key, "execution_ns"));
        table_end_row(table);
    }
    if (AT(by_mode, "mixed")) {
        table_cell(table, "across a change");
        table_cell(table, "%s", "");
        distribution_cells(table, AT(by_mode, "mixed", "execution_ns"));
    }
    return table;
}

static void spread_row(struct table *table, const char *job, const char *figure,
                       const json_t *spread, show_function *show)
{
    static const char *const keys[] = {"min", "mean", "max", "stddev"};
    if (!spread)
        return;
    table_cell(table, "%s", job);
    table_cell(table, "%s", figure);
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        figure_cell(table, show, AT(spread, keys[i]));
}

struct table *table_of_spread(const json_t *summary)
{
    struct table *table = table_new("job", "figure", ">least", ">mean", ">most", ">stddev", NULL);
    const json_t *spread = AT(summary, "spread");
    for (struct irq_walk at = {.summary = spread}; next_irq(&at);) {
        g_autofree char *job = g_strdup_printf("%s.%s", at.vm, at.name);
        spread_row(table, job, "delivered", AT(at.irq, "delivered"), show_count);
        spread_row(table, "", "mean latency", AT(at.irq, "latency_ns", "mean"), show_time);
        spread_row(table, "", "mean execution", AT(at.irq, "execution_ns", "mean"), show_time);
        spread_row(table, "", "longest response", AT(at.irq, "response_ns", "max"), show_time);
        if (NUMBER_AT(at.irq, "deadline_ns", "max") > 0)
            spread_row(table, "", "deadline misses", AT(at.irq, "deadline_misses"), show_count);
    }
    const char *name;
    json_t *vm;
    json_object_foreach (AT(spread, "vms"), name, vm) {
        g_autofree char *job = g_strdup_printf("%s background", name);
        spread_row(table, job, "mean pass", AT(vm, "background", "pass_ns", "mean"), show_time);
    }
    return table;
}
