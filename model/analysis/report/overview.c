/* The charts that set every policy side by side. A policy has the same color in each. */
#include "analysis/compare/tables.h"
#include "analysis/report/charts.h"
#include "analysis/summary/figures.h"

#include <math.h>

/* Past this ratio of the worst response to the best, a linear axis would hide the best. */
static const double wide_ratio = 6;

static double deadline_of(const json_t *comparison)
{
    return NUMBER_AT(critical_irq(first_run(comparison)), "deadline_ns");
}

static bool is_wide(const json_t *comparison)
{
    double least = INFINITY;
    double most = deadline_of(comparison);
    const char *name;
    json_t *figures;
    json_object_foreach (AT(comparison, "figures"), name, figures) {
        if (NUMBER_AT(figures, "mean_response_ns") > 0)
            least = fmin(least, NUMBER_AT(figures, "mean_response_ns"));
        most = fmax(most, NUMBER_AT(figures, "worst_response_ns"));
    }
    return most > least * wide_ratio;
}

struct chart *chart_of_tradeoff(const json_t *comparison)
{
    struct chart *chart =
        chart_new("Protection against service kept (best: lower right)",
                  (struct chart_axis){"service that the other VMs keep", "%", .max = 100},
                  (struct chart_axis){"worst response", "ns", .log = is_wide(comparison)});
    chart_size(chart, HALF_WIDTH, 330);
    unsigned color = 0;
    const char *name;
    json_t *figures;
    json_object_foreach (AT(comparison, "figures"), name, figures) {
        g_autofree char *note = g_strdup_printf(
            "deadline misses: %s", show_count(NUMBER_AT(figures, "deadline_misses")).text);
        chart_series(chart, CHART_POINTS, color++, NULL);
        if (json_is_number(AT(figures, "worst_response_ns")) &&
            json_is_number(AT(figures, "service_kept")))
            chart_named_point(chart, 100 * NUMBER_AT(figures, "service_kept"),
                              NUMBER_AT(figures, "worst_response_ns"), name, note);
    }
    if (deadline_of(comparison) > 0)
        chart_rule_y(chart, deadline_of(comparison), "deadline");
    return chart;
}

static const json_t *response_curve(const json_t *summary, const json_t *plots)
{
    const json_t *vm = AT(plots, "vms", TEXT_AT(summary, "critical_vm"));
    return critical_irq(summary) ? AT(vm, "response_curves", TEXT_AT(summary, "critical_irq"))
                                 : AT(vm, "pass_curve");
}

struct chart *chart_of_responses(const json_t *comparison, const json_t *plots)
{
    struct chart *chart =
        chart_new("Distribution of response times",
                  (struct chart_axis){"response", "ns", .log = is_wide(comparison)},
                  (struct chart_axis){"jobs done within it", "%", .max = 100});
    chart_size(chart, HALF_WIDTH, json_object_size(plots) > 3 ? 314 : 330);
    unsigned color = 0;
    const char *name;
    json_t *summary;
    json_object_foreach (AT(comparison, "policies"), name, summary) {
        chart_series(chart, CHART_STEPS, color++, name);
        size_t i;
        json_t *point;
        json_array_foreach (response_curve(summary, AT(plots, name)), i, point) {
            double time_ns = json_number_value(json_array_get(point, 0));
            if (i == 0)
                chart_point(chart, time_ns, 0);
            chart_point(chart, time_ns, json_number_value(json_array_get(point, 1)));
        }
    }
    if (deadline_of(comparison) > 0)
        chart_rule_x(chart, deadline_of(comparison), "deadline");
    return chart;
}

/* `vm` is NULL for the hypervisor. */
static void add_evictor(struct chart *chart, const json_t *comparison, const char *vm)
{
    unsigned place = 0;
    const char *name;
    json_t *summary;
    json_object_foreach (AT(comparison, "policies"), name, summary) {
        const json_t *owner = vm ? AT(summary, "vms", vm) : AT(summary, "hypervisor");
        double lines = NUMBER_AT(owner, "l2", "evicted", "vms", TEXT_AT(summary, "critical_vm"));
        chart_point(chart, place++, share_of(lines * 1e6, NUMBER_AT(summary, "measured_ns")));
    }
}

struct chart *chart_of_evictions(const json_t *comparison)
{
    const json_t *first = first_run(comparison);
    g_autofree char *title =
        g_strdup_printf("Who evicted the lines of %s", TEXT_AT(first, "critical_vm"));
    struct chart *chart = chart_new(title, (struct chart_axis){.label = "policy"},
                                    (struct chart_axis){.label = "evicted", .unit = "lines/ms"});
    chart_size(chart, 2 * HALF_WIDTH + 20, 260);
    const char *name;
    json_t *value;
    json_object_foreach (AT(comparison, "policies"), name, value)
        chart_category(chart, name);
    unsigned color = 0;
    json_object_foreach (AT(first, "vms"), name, value) {
        chart_series(chart, CHART_BARS, color++, name);
        add_evictor(chart, comparison, name);
    }
    chart_series(chart, CHART_BARS, CHART_GREY, "hypervisor");
    add_evictor(chart, comparison, NULL);
    return chart;
}
