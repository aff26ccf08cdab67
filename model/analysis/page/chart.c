/* Gathers a chart's data. */
#include "analysis/page/drawing.h"

#include "base/text.h"

#include <math.h>

static const char *keep(struct chart *chart, const char *text)
{
    if (!text)
        return NULL;
    g_autofree char *printable = text_printable(text);
    return g_string_chunk_insert_const(chart->texts, printable);
}

static struct chart_axis keep_axis(struct chart *chart, struct chart_axis axis)
{
    axis.label = keep(chart, axis.label ? axis.label : "");
    axis.unit = keep(chart, axis.unit);
    return axis;
}

struct chart *chart_new(const char *title, struct chart_axis x, struct chart_axis y)
{
    struct chart *chart = g_new0(struct chart, 1);
    chart->texts = g_string_chunk_new(1024);
    chart->title = keep(chart, title);
    chart->x = keep_axis(chart, x);
    chart->y = keep_axis(chart, y);
    chart->categories = g_ptr_array_new_with_free_func(g_free);
    chart->lanes = g_ptr_array_new_with_free_func(g_free);
    chart->series = g_array_new(FALSE, FALSE, sizeof(struct series));
    chart->rules = g_array_new(FALSE, FALSE, sizeof(struct rule));
    chart->spans = g_array_new(FALSE, FALSE, sizeof(struct span));
    chart_size(chart, 920, 320);
    return chart;
}

void chart_free(struct chart *chart)
{
    if (!chart)
        return;
    for (EACH(struct series, series, chart->series))
        g_array_unref(series->data);
    g_array_unref(chart->series);
    g_array_unref(chart->rules);
    g_array_unref(chart->spans);
    g_ptr_array_unref(chart->categories);
    g_ptr_array_unref(chart->lanes);
    g_string_chunk_free(chart->texts);
    g_free(chart);
}

void chart_size(struct chart *chart, unsigned width, unsigned height)
{
    chart->width = width;
    chart->height = height;
}

void chart_category(struct chart *chart, const char *name)
{
    g_ptr_array_add(chart->categories, text_printable(name));
}

void chart_lane(struct chart *chart, const char *name)
{
    g_ptr_array_add(chart->lanes, text_printable(name));
}

void chart_series(struct chart *chart, enum chart_mark mark, unsigned color, const char *name)
{
    struct series series = {mark, mark == CHART_GUIDE ? CHART_GREY : color, keep(chart, name),
                            g_array_new(FALSE, FALSE, sizeof(struct datum))};
    g_array_append_val(chart->series, series);
}

/* The top of the areas before the last series, at its point number `index`. */
static double floor_at(const struct chart *chart, unsigned index)
{
    for (unsigned i = chart->series->len - 1; i-- > 0;) {
        const struct series *below = &g_array_index(chart->series, struct series, i);
        if (below->mark != CHART_AREA || index >= below->data->len)
            continue;
        const struct datum *datum = &g_array_index(below->data, struct datum, index);
        return datum->floor + (isfinite(datum->y) ? datum->y : 0);
    }
    return 0;
}

void chart_named_point(struct chart *chart, double x, double y, const char *label, const char *note)
{
    g_assert(chart->series->len > 0);
    struct series *series = &g_array_index(chart->series, struct series, chart->series->len - 1);
    struct datum datum = {x, y, series->mark == CHART_AREA ? floor_at(chart, series->data->len) : 0,
                          keep(chart, label), keep(chart, note)};
    g_array_append_val(series->data, datum);
}

void chart_point(struct chart *chart, double x, double y)
{
    chart_named_point(chart, x, y, NULL, NULL);
}

static void add_rule(struct chart *chart, bool upright, double value, const char *label)
{
    struct rule rule = {upright, value, keep(chart, label ? label : "")};
    if (isfinite(value))
        g_array_append_val(chart->rules, rule);
}

void chart_rule_x(struct chart *chart, double x, const char *label)
{
    add_rule(chart, true, x, label);
}

void chart_rule_y(struct chart *chart, double y, const char *label)
{
    add_rule(chart, false, y, label);
}

void chart_span(struct chart *chart, double from, double to, double share, unsigned color,
                const char *name)
{
    g_assert(chart->lanes->len > 0);
    struct span span = {chart->lanes->len - 1, from, to, share, color, keep(chart, name)};
    g_array_append_val(chart->spans, span);
}
