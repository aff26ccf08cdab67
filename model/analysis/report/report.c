#include "analysis/report/report.h"

#include "analysis/compare/tables.h"
#include "analysis/page/page.h"
#include "analysis/report/charts.h"
#include "analysis/summary/tables.h"

#include <math.h>

enum {
    WIDEST_STRIDE = 64
};

struct report {
    struct page *page;
    const json_t *comparison;
    const json_t *plots;
    size_t stride;
    bool with_details;
};

static struct run_view view_of(const struct report *report, const char *name)
{
    return (struct run_view){name, AT(report->comparison, "policies", name),
                             AT(report->plots, name), report->stride};
}

static void add_table(struct page *page, const char *caption, struct table *table)
{
    if (table_rows(table) > 1)
        page_paragraph(page, "%s", caption);
    page_table(page, table);
}

static void add_answer(const struct report *report)
{
    const json_t *comparison = report->comparison;
    const json_t *verdict = AT(comparison, "verdict");
    enum tone tone = json_is_string(AT(verdict, "best"))          ? TONE_GOOD
                     : json_is_true(AT(verdict, "has_deadlines")) ? TONE_BAD
                                                                  : TONE_PLAIN;
    page_verdict(report->page, tone, TEXT_AT(verdict, "headline"), TEXT_AT(verdict, "detail"));
    page_table(report->page, table_of_policies(comparison));
    add_table(report->page, "Over all seeds (the other tables and the charts are of the first):",
              table_of_seeds(comparison));
    page_chart(report->page, chart_of_tradeoff(comparison));
    page_chart(report->page, chart_of_responses(comparison, report->plots));
}

static void add_timelines(const struct report *report)
{
    double top_ns = 0;
    const char *name;
    json_t *summary;
    json_object_foreach (AT(report->comparison, "policies"), name, summary)
        top_ns = fmax(top_ns, fmax(peak_response_ns(AT(report->plots, name)),
                                   NUMBER_AT(critical_irq(summary), "deadline_ns")));
    g_autofree char *job = critical_job_name(first_run(report->comparison));
    g_autofree char *lead =
        g_strdup_printf("The longest job of %s in each slice of the run. A cross on the deadline "
                        "is a job that was merged or dropped. The bands show what the policy was "
                        "doing to each VM; states that share a slice are stacked.",
                        job);
    page_section(report->page, "Timelines", lead);
    json_object_foreach (AT(report->comparison, "policies"), name, summary) {
        struct run_view run = view_of(report, name);
        page_chart(report->page, chart_of_timeline(&run, top_ns * 1.15));
    }
    add_table(report->page, "Time in each mode, by the deepest that any VM is in:",
              table_of_policy_modes(report->comparison));
}

static void add_costs(const struct report *report)
{
    g_autofree char *lead = g_strdup_printf(
        "Service kept is the share of its work that a VM still does, against %s. A blackout is "
        "how long an interrupt went unserved, or a CPU stayed parked.",
        json_is_object(AT(report->comparison, "reference"))
            ? "the same run with no policy"
            : "the interrupts that were raised, since no run without a policy was given");
    page_section(report->page, "The cost to each VM", lead);
    page_table(report->page, table_of_costs(report->comparison));
}

static void add_evictor_row(struct table *table, const json_t *summary, const char *name,
                            const json_t *owner)
{
    const char *victim;
    json_t *vm;
    table_cell(table, "%s", name);
    json_object_foreach (AT(summary, "vms"), victim, vm)
        figure_cell(table, show_count, AT(owner, "l2", "evicted", "vms", victim));
    figure_cell(table, show_count, AT(owner, "l2", "evicted", "hypervisor"));
}

static struct table *table_of_evictions(const json_t *summary)
{
    struct table *table = table_new("L2 lines evicted by", NULL);
    const char *name;
    json_t *vm;
    json_object_foreach (AT(summary, "vms"), name, vm) {
        g_autofree char *heading = g_strconcat(">from ", name, NULL);
        table_column(table, heading);
    }
    table_column(table, ">from the hypervisor");
    json_object_foreach (AT(summary, "vms"), name, vm)
        add_evictor_row(table, summary, name, vm);
    add_evictor_row(table, summary, "the hypervisor", AT(summary, "hypervisor"));
    return table;
}

/* A board cannot see inside its L2. */
static bool has_occupancy(const json_t *summary)
{
    return NUMBER_AT(summary, "vms", TEXT_AT(summary, "critical_vm"), "l2", "max_lines") > 0;
}

static void add_cache(const struct report *report)
{
    bool any = false;
    const char *name;
    json_t *summary;
    json_object_foreach (AT(report->comparison, "policies"), name, summary)
        any |= has_occupancy(summary);
    page_section(report->page, "The shared L2",
                 any ? "Who pushed the critical VM's lines out, and who held the cache over time."
                     : "The critical VM held no lines in it, or these runs did not record them.");
    if (!any)
        return;
    page_chart(report->page, chart_of_evictions(report->comparison));
    json_object_foreach (AT(report->comparison, "policies"), name, summary) {
        struct run_view run = view_of(report, name);
        if (has_occupancy(summary))
            page_chart(report->page, chart_of_occupancy(&run));
    }
}

static void add_details(const struct report *report)
{
    page_section(report->page, "Each run in full",
                 report->with_details ? NULL
                                      : "Left out to keep this file small: 'irqsim run' shows it.");
    const char *name;
    json_t *summary;
    json_object_foreach (report->with_details ? AT(report->comparison, "policies") : NULL, name,
                         summary) {
        page_fold(report->page, name);
        g_autoptr(GPtrArray) remarks = summary_remarks(summary);
        for (unsigned i = 0; i < remarks->len; i++)
            page_paragraph(report->page, "%s", (const char *)remarks->pdata[i]);
        page_table(report->page, table_of_interrupts(summary));
        page_table(report->page, table_of_times(summary));
        add_table(report->page,
                  "The critical job's execution time in each mode:", table_of_modes(summary));
        page_table(report->page, table_of_vms(summary));
        if (has_occupancy(summary))
            page_table(report->page, table_of_evictions(summary));
        page_end_fold(report->page);
    }
}

static void add_origins(const struct report *report, const char *const *overrides)
{
    page_section(report->page, "Where these figures come from",
                 "Worst cases are the worst that a run happened on, not bounds. 'irqsim validate' "
                 "shows how far the model is from published measurements of the board.");
    struct table *table = table_new("run", "kind", "scenario", "platform", ">seed", "length",
                                    "origin", "irqsim", NULL);
    const char *name;
    json_t *summary;
    json_object_foreach (AT(report->comparison, "policies"), name, summary) {
        g_autofree char *seed = show_seed(summary);
        g_autofree char *span = show_span(summary);
        const char *cells[] = {name,
                               TEXT_AT(summary, "policy_kind"),
                               TEXT_AT(summary, "scenario"),
                               TEXT_AT(summary, "platform"),
                               seed,
                               span,
                               TEXT_AT(summary, "origin"),
                               TEXT_AT(summary, "version")};
        for (size_t i = 0; i < G_N_ELEMENTS(cells); i++)
            table_cell(table, "%s", cells[i]);
    }
    page_table(report->page, table);
    for (; overrides && *overrides; overrides++)
        page_fact(report->page, "Changed", "%s", *overrides);
}

char *report_html(const json_t *comparison, const json_t *plots, const char *const *overrides)
{
    const json_t *first = first_run(comparison);
    struct report report = {NULL, comparison, plots, 1, true};
    for (;;) {
        report.page = page_new(TEXT_AT(first, "scenario"), TEXT_AT(first, "description"));
        add_answer(&report);
        add_timelines(&report);
        add_costs(&report);
        add_cache(&report);
        add_details(&report);
        add_origins(&report, overrides);
        char *html = page_finish(report.page);
        if (strlen(html) <= MAX_REPORT_BYTES || !report.with_details)
            return html;
        g_free(html);
        report.with_details = report.stride < WIDEST_STRIDE;
        report.stride = MIN(2 * report.stride, WIDEST_STRIDE);
    }
}
