/* The three figures as charts and tables. */
#include "analysis/page/page.h"
#include "analysis/summary/tables.h"
#include "analysis/summary/text.h"
#include "explore/figures/paper.h"

#include <math.h>

struct measure {
    const char *key;
    const char *name;
    show_function *show;
};

struct figure {
    const char *number;
    const char *title;
    const char *caption;
    const char *bars; /* what tells them apart */
    struct chart *(*chart)(const struct figure *figure, json_t *bars, const char *title);
    struct measure measures[5]; /* to one with no key */
};

static double value_of(const json_t *bar, const char *key)
{
    return json_is_number(AT(bar, key)) ? NUMBER_AT(bar, key) : NAN;
}

/* The paper's slowdown is a ratio already. */
static double ratio_of(json_t *bars, const json_t *bar, const struct measure *measure)
{
    const json_t *first = json_object_iter_value(json_object_iter(bars));
    return value_of(bar, measure->key) /
           (measure->show == show_factor ? 1 : value_of(first, measure->key));
}

static struct chart *chart_by_bar(const struct figure *figure, json_t *bars, const char *title,
                                  struct chart_axis y)
{
    struct chart *chart = chart_new(title, (struct chart_axis){.label = figure->bars}, y);
    const char *name;
    json_t *bar;
    json_object_foreach (bars, name, bar)
        chart_category(chart, name);
    for (unsigned i = 0; figure->measures[i].key; i++) {
        const struct measure *measure = &figure->measures[i];
        bool published = g_str_has_prefix(measure->key, "paper_");
        chart_series(chart, CHART_BARS, published ? CHART_GREY : i, measure->name);
        unsigned place = 0;
        json_object_foreach (bars, name, bar)
            chart_point(chart, place++,
                        strcmp(y.unit, "x") == 0 ? ratio_of(bars, bar, measure)
                                                 : value_of(bar, measure->key));
    }
    return chart;
}

static struct chart *chart_of_ratios(const struct figure *figure, json_t *bars, const char *title)
{
    return chart_by_bar(figure, bars, title,
                        (struct chart_axis){.label = "relative to solo", .unit = "x"});
}

static struct chart *chart_of_times(const struct figure *figure, json_t *bars, const char *title)
{
    return chart_by_bar(figure, bars, title,
                        (struct chart_axis){.label = "mean execution time", .unit = "ns"});
}

static struct chart *chart_by_measure(const struct figure *figure, json_t *bars, const char *title)
{
    struct chart *chart =
        chart_new(title, (struct chart_axis){.label = "for each job of the critical VM"},
                  (struct chart_axis){.label = "relative to alone", .unit = "x", .log = true});
    chart_size(chart, 920, 360);
    for (const struct measure *measure = figure->measures; measure->key; measure++)
        chart_category(chart, measure->name);
    unsigned color = 0;
    const char *name;
    json_t *bar;
    json_object_foreach (bars, name, bar) {
        chart_series(chart, CHART_BARS, color++, name);
        for (unsigned i = 0; figure->measures[i].key; i++)
            chart_point(chart, i, ratio_of(bars, bar, &figure->measures[i]));
    }
    return chart;
}

static const struct figure figures[] = {
    {"1",
     "Interference from interrupts",
     "paper-motivation.scn. Forwarding is the time that the hypervisor takes to pass the critical "
     "VM its interrupt. The paper does not say which loop it ran, and the slowdown depends on it: "
     "see 'irqsim validate'.",
     "interfering CPUs",
     chart_of_ratios,
     {{"execution_ns", "execution", show_time},
      {"forwarding_ns", "forwarding", show_time},
      {"paper_slowdown", "slowdown in the paper", show_factor}}},
    {"6",
     "The critical job in each degradation mode",
     "paper-degradation.scn, with each mode held for a whole run. The model is fitted to the first "
     "two of the paper's figures.",
     "mode",
     chart_of_times,
     {{"execution_ns", "model", show_time}, {"paper_execution_ns", "paper", show_time}}},
    {"7",
     "Cache coloring and IRQ coloring",
     "paper-ecu.scn. The paper's text gives no numbers for this figure, and its loads and budgets "
     "are not published.",
     "run",
     chart_by_measure,
     {{"execution_ns", "execution", show_time},
      {"l1d_cache_refill", "L1D refills", show_count},
      {"l2d_cache_refill", "L2 refills", show_count},
      {"bus_access", "bus accesses", show_count}}},
};

static char *title_of(const struct figure *figure)
{
    return g_strdup_printf("Figure %s: %s", figure->number, figure->title);
}

static struct table *table_of(const struct figure *figure, const json_t *results)
{
    struct table *table = table_new(figure->bars, NULL);
    for (const struct measure *measure = figure->measures; measure->key; measure++) {
        g_autofree char *heading = g_strconcat(">", measure->name, NULL);
        table_column(table, heading);
    }
    const char *name;
    json_t *bar;
    json_object_foreach (AT(results, "figures", figure->number), name, bar) {
        table_cell(table, "%s", name);
        for (const struct measure *measure = figure->measures; measure->key; measure++)
            figure_cell(table, measure->show, AT(bar, measure->key));
    }
    return table;
}

void paper_print(const json_t *results, FILE *stream)
{
    print_line(stream, "Simulated on the platform %s", TEXT_AT(results, "platform"));
    for (const struct figure *figure = figures; figure < figures + G_N_ELEMENTS(figures);
         figure++) {
        g_autofree char *title = title_of(figure);
        print_table(stream, title, table_of(figure, results));
    }
}

bool paper_draw(const json_t *results, struct output_directory *directory, struct fault *fault)
{
    g_autofree char *subtitle = g_strdup_printf(
        "After Costa et al., IRQ Coloring, NG-RES 2023 (DOI 10.4230/OASIcs.NG-RES.2023.2), as "
        "simulated by irqsim %s on the platform %s. Only what is marked as the paper's was "
        "measured on a board.",
        TEXT_AT(results, "version"), TEXT_AT(results, "platform"));
    struct page *page = page_new("The paper's figures, from the model", subtitle);
    bool written = true;
    for (const struct figure *figure = figures; figure < figures + G_N_ELEMENTS(figures);
         figure++) {
        g_autofree char *title = title_of(figure);
        g_autofree char *simulated = g_strconcat(title, " (simulated)", NULL);
        g_autofree char *file = g_strdup_printf("figure-%s.svg", figure->number);
        g_autoptr(GString) svg = g_string_new(NULL);
        struct chart *chart =
            figure->chart(figure, AT(results, "figures", figure->number), simulated);
        chart_svg(chart, svg);
        written = written && output_directory_write(directory, file, svg->str, svg->len, fault);
        page_section(page, title, figure->caption);
        page_chart(page, chart);
        page_table(page, table_of(figure, results));
    }
    g_autofree char *html = page_finish(page);
    return written && output_directory_write(directory, "figures.html", html, strlen(html), fault);
}
