#include "analysis/compare/tables.h"

#include "analysis/page/page.h"
#include "analysis/summary/figures.h"
#include "analysis/summary/tables.h"
#include "analysis/summary/text.h"
#include "analysis/summary/timeline.h"

json_t *first_run(const json_t *comparison)
{
    return json_object_iter_value(json_object_iter(AT(comparison, "policies")));
}

static void deadline_cell(struct table *table, const json_t *summary, const json_t *figures)
{
    double misses = NUMBER_AT(figures, "deadline_misses");
    if (misses > 0)
        table_cell(table, PAGE_BAD "%s missed", show_count(misses).text);
    else if (!json_is_true(AT(figures, "meets_deadlines")))
        table_cell(table, PAGE_BAD "other seeds");
    else
        table_cell(table, "%s", has_deadlines(summary) ? PAGE_GOOD "met" : "-");
}

static void baseline_row(struct table *table, const json_t *baseline)
{
    static const char *const keys[] = {"mean", "p99", "max"};
    const json_t *response = critical_times(baseline, "response_ns");
    if (NUMBER_AT(response, "count") == 0)
        return;
    json_t *figures = json_pack("{sO sb}", "deadline_misses", AT(baseline, "deadline_misses"),
                                "meets_deadlines", true);
    table_cell(table, "(alone)");
    deadline_cell(table, baseline, figures);
    json_decref(figures);
    table_cell(table, "%s", show_factor(1).text);
    for (size_t i = 0; i < G_N_ELEMENTS(keys); i++)
        figure_cell(table, show_time, AT(response, keys[i]));
    table_end_row(table);
}

struct table *table_of_policies(const json_t *comparison)
{
    struct table *table = table_new("policy", "deadlines", ">slowdown", ">mean response", ">p99",
                                    ">worst", ">service kept", ">fail-safes", ">RTM cost", NULL);
    baseline_row(table, AT(comparison, "baseline"));
    const char *name;
    json_t *figures;
    json_object_foreach (AT(comparison, "figures"), name, figures) {
        table_cell(table, "%s", name);
        deadline_cell(table, AT(comparison, "policies", name), figures);
        figure_cell(table, show_factor, AT(figures, "slowdown"));
        figure_cell(table, show_time, AT(figures, "mean_response_ns"));
        figure_cell(table, show_time, AT(figures, "p99_response_ns"));
        figure_cell(table, show_time, AT(figures, "worst_response_ns"));
        figure_cell(table, show_share, AT(figures, "service_kept"));
        figure_cell(table, show_count, AT(figures, "fail_safe_entries"));
        figure_cell(table, show_share, AT(figures, "rtm_overhead"));
    }
    return table;
}

static void range_cell(struct table *table, show_function *show, const json_t *spread)
{
    struct quantity_text least = show(NUMBER_AT(spread, "min"));
    struct quantity_text most = show(NUMBER_AT(spread, "max"));
    if (strcmp(least.text, most.text) != 0)
        table_cell(table, "%s to %s", least.text, most.text);
    else
        figure_cell(table, show, AT(spread, "min"));
}

struct table *table_of_seeds(const json_t *comparison)
{
    struct table *table = table_new("policy", ">deadline misses", ">slowdown", ">worst response",
                                    ">service kept", NULL);
    const char *name;
    json_t *figures;
    json_object_foreach (AT(comparison, "figures"), name, figures) {
        const json_t *spread = AT(figures, "spread");
        if (!spread)
            continue;
        table_cell(table, "%s", name);
        range_cell(table, show_count, AT(spread, "deadline_misses"));
        range_cell(table, show_factor, AT(spread, "slowdown"));
        range_cell(table, show_time, AT(spread, "worst_response_ns"));
        range_cell(table, show_share, AT(spread, "service_kept"));
    }
    return table;
}

static bool has_mode(const json_t *comparison, unsigned mode)
{
    const char *name;
    json_t *summary;
    json_object_foreach (AT(comparison, "policies"), name, summary)
        if (AT(summary, "system_modes", timeline_state_name(mode)))
            return true;
    return false;
}

struct table *table_of_policy_modes(const json_t *comparison)
{
    struct table *table = table_new("policy", NULL);
    const char *keys[STATES];
    unsigned count = 0;
    for (unsigned mode = 0; mode <= STATE_FAIL_SAFE; mode++) {
        if (!has_mode(comparison, mode))
            continue;
        keys[count] = timeline_state_name(mode);
        g_autofree char *heading = g_strconcat(">", show_mode(keys[count++]).text, NULL);
        table_column(table, heading);
    }
    const char *name;
    json_t *summary;
    json_object_foreach (AT(comparison, "policies"), name, summary) {
        double measured_ns = NUMBER_AT(summary, "measured_ns");
        if (NUMBER_AT(summary, "system_modes", "0", "time_ns") == measured_ns)
            continue;
        table_cell(table, "%s", name);
        for (unsigned i = 0; i < count; i++) {
            double time_ns = NUMBER_AT(summary, "system_modes", keys[i], "time_ns");
            table_cell(table, "%s", show_share(share_of(time_ns, measured_ns)).text);
        }
    }
    return table;
}

struct table *table_of_costs(const json_t *comparison)
{
    struct table *table = table_new("policy", "VM", ">service kept", ">longest blackout",
                                    ">L1D refills", ">L2 refills", ">bus accesses", NULL);
    const char *policy;
    json_t *summary;
    json_object_foreach (AT(comparison, "policies"), policy, summary) {
        const char *first = policy;
        const char *name;
        json_t *vm;
        json_object_foreach (AT(summary, "vms"), name, vm) {
            const json_t *figures = AT(comparison, "figures", policy, "vms", name);
            table_cell(table, "%s", first);
            table_cell(table, "%s", name);
            figure_cell(table, show_share, AT(figures, "service_kept"));
            figure_cell(table, show_time, AT(figures, "longest_blackout_ns"));
            traffic_cells(table, vm);
            first = "";
        }
    }
    return table;
}

void comparison_print(const json_t *comparison, FILE *stream)
{
    const json_t *first = first_run(comparison);
    g_autofree char *seed = show_seed(first);
    g_autofree char *span = show_span(first);
    g_autofree char *job = critical_job_name(first);
    g_autofree char *protection = g_strdup_printf("Protection of %s, and its cost", job);
    print_line(stream, "%s, seed %s: %s", TEXT_AT(first, "scenario"), seed, span);
    print_table(stream, protection, table_of_policies(comparison));
    print_table(stream, "Over all seeds", table_of_seeds(comparison));
    print_table(stream, "Each VM", table_of_costs(comparison));
    print_table(stream, "Time in each mode", table_of_policy_modes(comparison));
    fputc('\n', stream);
    print_line(stream, "%s.", TEXT_AT(comparison, "verdict", "headline"));
    print_wrapped(stream, TEXT_AT(comparison, "verdict", "detail"));
}
