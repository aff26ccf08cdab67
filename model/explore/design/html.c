/* The report: the verdict, protection against service, and the tables of the explanation. */
#include "analysis/page/page.h"
#include "analysis/summary/figures.h"
#include "base/version.h"
#include "explore/design/outputs.h"
#include "explore/design/tables.h"
#include "explore/design/wording.h"

#include <inttypes.h>
#include <math.h>

static struct chart_axis load_axis(const struct design *design)
{
    bool deadlines = design->goal.miss_rate == 0 && design->goal.slowdown == 0;
    return (struct chart_axis){.label = deadlines ? "Worst response, of the deadline"
                                                  : "Worst seen, of the limit",
                               .unit = "%",
                               .tight = true};
}

static void add_limits(struct chart *chart, const struct design *design)
{
    const struct requirement *first = &design->goal.requirements[0];
    chart_rule_y(chart, 100, requirement_noun(first));
}

/* Of those that fall on one spot, the first stands for all. */
static void add_tried(struct chart *chart, const struct design *design)
{
    g_autoptr(GHashTable) spots = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    chart_series(chart, CHART_POINTS, CHART_GREY, "other policies tried");
    for (guint i = 0; i < design->field.candidates->len; i++) {
        struct entry entry = {.candidate = design->field.candidates->pdata[i]};
        double service = 100 * evidence_service(design, entry.candidate);
        double load = 100 * evidence_load(design, &entry, RUNS_SEARCH);
        g_autofree char *how = plan_in_brief(design->goal.scenario, &entry.candidate->plan);
        if (isfinite(load) &&
            g_hash_table_add(spots, g_strdup_printf("%.0f %.0f", 2 * service, load)))
            chart_named_point(chart, service, load, NULL, how);
    }
}

static void add_point(struct chart *chart, const struct design *design, const struct entry *entry,
                      const char *title)
{
    g_autofree char *how = plan_in_brief(design->goal.scenario, &entry->candidate->plan);
    chart_named_point(chart, 100 * evidence_service(design, entry->candidate),
                      100 * evidence_load(design, entry, RUNS_CALM), title, how);
}

static void add_entry(struct chart *chart, const struct design *design, const struct entry *entry,
                      unsigned color, const char *title)
{
    chart_series(chart, CHART_POINTS, color, title);
    add_point(chart, design, entry, title);
}

static struct chart *trade_off_chart(const struct design *design)
{
    struct chart *chart = chart_new(
        "Protection against service kept",
        (struct chart_axis){.label = "Service kept", .unit = "%", .max = 100}, load_axis(design));
    chart_size(chart, 920, 440);
    add_tried(chart, design);
    chart_series(chart, CHART_POINTS, FAMILIES, "the scenario's own");
    for (guint i = 0; i < design->given->len; i++) {
        const struct entry *entry = &g_array_index(design->given, struct entry, i);
        add_point(chart, design, entry, TEXT_AT(entry->summary, "policy"));
    }
    add_entry(chart, design, &(struct entry){.candidate = design->unprotected}, CHART_ALARM,
              "no policy");
    for (unsigned family = FAMILIES; family-- > 0;)
        if (design->entries[family].candidate)
            add_entry(chart, design, &design->entries[family], family,
                      family_title((enum family)family));
    add_limits(chart, design);
    return chart;
}

static struct chart *checks_chart(const struct design *design)
{
    static const struct {
        unsigned kind;
        const char *name;
    } kinds[] = {
        {RUNS_SEEDS, "fresh seeds"}, {RUNS_PHASES, "fresh phases"}, {RUNS_STORMS, "storms"}};
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    struct chart *chart = chart_new("Each run of the confirmation",
                                    (struct chart_axis){.label = "Run"}, load_axis(design));
    unsigned number = 0;
    for (unsigned k = 0; k < G_N_ELEMENTS(kinds); k++) {
        chart_series(chart, CHART_POINTS, k, kinds[k].name);
        for (guint test = entry->first_check; test < entry->end_check; test++) {
            struct entry one = {
                .candidate = entry->candidate, .first_check = test, .end_check = test + 1};
            g_autofree char *seed =
                g_strdup_printf("seed %" PRIu64, field_test(&design->field, test)->trial.seed);
            if (evidence_kind(design, entry, test) == kinds[k].kind)
                chart_named_point(chart, ++number, 100 * evidence_load(design, &one, kinds[k].kind),
                                  NULL, seed);
        }
    }
    add_limits(chart, design);
    return chart;
}

static void add_provenance(struct page *page, const struct design *design)
{
    const struct scenario *scenario = design->goal.scenario;
    const json_t *summary = design->entries[FAMILY_DESIGNED].summary;
    g_autofree char *span = show_span(summary);
    page_section(page, "What was simulated", NULL);
    page_fact(page, "Scenario", "%s", TEXT_AT(summary, "scenario"));
    for (const char *const *set = design->bench.overrides; set && *set; set++)
        page_fact(page, "Set", "%s", *set);
    page_fact(page, "Platform", "%s", scenario->platform_name);
    page_fact(page, "Time", "%s", span);
    page_fact(page, "Seed", "%" PRIu64, scenario->seed);
    page_fact(page, "Version", "irqsim %s", irqsim_version());
}

char *design_html(const struct design *design)
{
    const struct entry *entry = &design->entries[FAMILY_DESIGNED];
    g_autofree char *title = g_strconcat("Design for ", TEXT_AT(entry->summary, "scenario"), NULL);
    g_autofree char *headline = design_headline(design);
    g_autofree char *findings = design_findings(design);
    g_autofree char *reasons = design_reasons(design);
    struct page *page = page_new(title, design->goal.scenario->description);
    page_verdict(page, entry->passed ? TONE_GOOD : TONE_BAD, headline, findings);
    page_section(page, "The choice", reasons);
    page_chart(page, trade_off_chart(design));
    page_paragraph(page, "Lower and further right is better. A grey policy was dropped once it "
                         "failed or was outdone, so more runs could only move it up.");
    struct design_part parts[DESIGN_PARTS];
    design_parts(design, parts);
    for (unsigned i = 0; i < DESIGN_PARTS; i++) {
        page_section(page, parts[i].heading, parts[i].lead);
        g_free(parts[i].lead);
        if (table_rows(parts[i].table) > 1)
            page_table(page, parts[i].table);
        else
            table_free(parts[i].table);
        if (i == PART_CONFIRMATION)
            page_chart(page, checks_chart(design));
    }
    add_provenance(page, design);
    return page_finish(page);
}
