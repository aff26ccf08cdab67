#include "explore/validate/validation.h"

#include "analysis/page/chart.h"

enum {
    WIDTH = 920,
    HEIGHT = 380,
};

static bool is_drawn(const struct validation *validation, size_t index, unsigned use)
{
    const struct measurement *item = &validation->set->items[index];
    return item->use == use && item->metric;
}

char *validation_plot(const struct validation *validation)
{
    const struct measurement_set *set = validation->set;
    struct chart *chart =
        chart_new("The model against the board", (struct chart_axis){.label = "figure"},
                  (struct chart_axis){.label = "error of the model", .unit = "%"});
    chart_size(chart, WIDTH, HEIGHT);
    /* Context would dwarf the rest, so it is drawn only where there is nothing else. */
    unsigned drawn = 0;
    for (unsigned use = 0; use < USES && !(use == USE_CONTEXT && drawn > 0); use++) {
        if (validation_tally(validation, (enum use)use).count > 0)
            chart_series(chart, CHART_POINTS, use, use_words[use]);
        for (size_t i = 0; i < set->count; i++) {
            if (!is_drawn(validation, i, use))
                continue;
            chart_category(chart, set->items[i].name);
            chart_named_point(chart, drawn++, validation_error(validation, i) * 100, NULL,
                              set->items[i].description);
        }
    }
    chart_rule_y(chart, 0, "");
    GString *svg = g_string_new(NULL);
    chart_svg(chart, svg);
    chart_free(chart);
    return g_string_free(svg, FALSE);
}
