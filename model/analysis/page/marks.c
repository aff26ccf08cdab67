/* Draws a chart's data. Points and bars carry their values in a <title>. Lines, areas and lanes
 * have too many for that, and list them in attributes that page.js reads. */
#include "analysis/page/drawing.h"

#include <math.h>

bool is_drawable(const struct drawing *drawing, const struct datum *datum)
{
    return isfinite(datum->x) && isfinite(datum->y) && (!drawing->x.log || datum->x > 0) &&
           (!drawing->y.log || datum->y > 0);
}

static void add_value(GString *tip, const char *label, const struct scale *scale, double value)
{
    g_string_append_printf(tip, "%s: %s%s%s\n", label, scale_number(scale, value).text,
                           *scale->unit != '\0' ? " " : "", scale->unit);
}

static char *tip_of(const struct drawing *drawing, const struct series *series,
                    const struct datum *datum)
{
    const struct chart *chart = drawing->chart;
    GString *tip = g_string_new(NULL);
    if (datum->label || series->name)
        g_string_append_printf(tip, "%s\n", datum->label ? datum->label : series->name);
    if (datum->x >= 0 && round(datum->x) < chart->categories->len)
        g_string_append_printf(tip, "%s\n", (char *)chart->categories->pdata[lround(datum->x)]);
    else
        add_value(tip, chart->x.label, &drawing->x, datum->x);
    add_value(tip, chart->y.label, &drawing->y, datum->y);
    if (datum->note)
        g_string_append(tip, datum->note);
    return g_strchomp(g_string_free(tip, FALSE));
}

static void draw_points(const struct drawing *drawing, const struct series *series)
{
    for (EACH(struct datum, datum, series->data)) {
        bool is_marked = series->mark == CHART_POINTS || datum->label || datum->note;
        if (!is_marked || !is_drawable(drawing, datum))
            continue;
        g_autofree char *tip = tip_of(drawing, series, datum);
        draw_marker(drawing->out, series->color, scale_px(&drawing->x, datum->x),
                    scale_px(&drawing->y, datum->y), tip);
    }
}

static void draw_bars(const struct drawing *drawing, const struct series *series, unsigned place,
                      unsigned places)
{
    const struct scale *x = &drawing->x;
    double width = fmin(0.8 * (x->high_px - x->low_px) / (x->high - x->low) / places, 64);
    double base = scale_px(&drawing->y, 0);
    for (EACH(struct datum, datum, series->data)) {
        if (!is_drawable(drawing, datum))
            continue;
        double left = scale_px(x, datum->x) + (place - places / 2.0) * width;
        double end = scale_px(&drawing->y, datum->y);
        g_autofree char *tip = tip_of(drawing, series, datum);
        markup(drawing->out,
               "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\">"
               "<title>%s</title></rect>",
               left + width * 0.04, fmin(base - 1, end), width * 0.92, fmax(fabs(base - end), 1),
               paint_of(series->color).text, tip);
        double shown = datum->y / drawing->y.per_unit;
        g_autofree char *value = g_strdup_printf(fabs(shown) >= 100 ? "%.0f" : "%.3g", shown);
        if (text_width(value) <= width + 2)
            draw_text(drawing->out, left + width / 2, fmin(base, end) - 4, "middle", INFINITY,
                      value);
    }
}

/* "X_PX,Y_PX,X,Y" for each point. */
static void list_values(const struct drawing *drawing, const struct series *series)
{
    markup(drawing->out, " data-name=\"%s\" data-values=\"", series->name ? series->name : "");
    for (EACH(struct datum, datum, series->data)) {
        double y = series->mark == CHART_AREA ? datum->floor + datum->y / 2 : datum->y;
        if (is_drawable(drawing, datum))
            g_string_append_printf(drawing->out, "%.0f,%.0f,%s,%s ",
                                   scale_px(&drawing->x, datum->x), scale_px(&drawing->y, y),
                                   scale_number(&drawing->x, datum->x).text,
                                   scale_number(&drawing->y, datum->y).text);
    }
    g_string_append_c(drawing->out, '"');
}

static void trace_top(const struct drawing *drawing, const struct series *series)
{
    bool joined = false;
    for (EACH(struct datum, datum, series->data)) {
        if (!is_drawable(drawing, datum)) {
            joined = joined && series->mark == CHART_AREA;
            continue;
        }
        bool steps = joined && series->mark == CHART_STEPS;
        g_string_append_printf(drawing->out, "%c%.1f%c%.1f",
                               !joined ? 'M'
                               : steps ? 'H'
                                       : 'L',
                               scale_px(&drawing->x, datum->x), steps ? 'V' : ' ',
                               scale_px(&drawing->y, datum->floor + datum->y));
        /* A point with no neighbour would not show. */
        if (!joined)
            g_string_append(drawing->out, "h.5");
        joined = true;
    }
}

static void draw_path(const struct drawing *drawing, const struct series *series)
{
    GString *out = drawing->out;
    g_string_append(out, "<path d=\"");
    trace_top(drawing, series);
    for (unsigned i = series->data->len; series->mark == CHART_AREA && i-- > 0;) {
        const struct datum *datum = &g_array_index(series->data, struct datum, i);
        if (is_drawable(drawing, datum))
            g_string_append_printf(out, "L%.1f %.1f", scale_px(&drawing->x, datum->x),
                                   scale_px(&drawing->y, datum->floor));
    }
    if (series->mark == CHART_AREA)
        markup(out, "\" fill=\"%s\" stroke=\"#fff\" stroke-width=\".4\"",
               paint_of(series->color).text);
    else
        markup(out,
               "\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" stroke-dasharray=\"%s\" "
               "stroke-linejoin=\"round\"",
               paint_of(series->color).text, series->mark == CHART_GUIDE ? "1" : "1.8",
               dashes_of(series));
    list_values(drawing, series);
    g_string_append(out, "/>");
}

void draw_series(const struct drawing *drawing)
{
    unsigned places = 0;
    unsigned place = 0;
    for (EACH(struct series, series, drawing->chart->series))
        places += series->mark == CHART_BARS;
    for (EACH(struct series, series, drawing->chart->series)) {
        if (series->mark == CHART_BARS) {
            g_string_append(drawing->out, "<g font-size=\"11\">");
            draw_bars(drawing, series, place++, places);
            g_string_append(drawing->out, "</g>");
        } else {
            if (series->mark != CHART_POINTS)
                draw_path(drawing, series);
            draw_points(drawing, series);
        }
        g_string_append_c(drawing->out, '\n');
    }
}

static double lane_top(const struct drawing *drawing, unsigned lane)
{
    return drawing->y.low_px + LANE_GAP_PX + lane * (LANE_PX + LANE_GAP_PX);
}

void draw_lanes(const struct drawing *drawing)
{
    const struct chart *chart = drawing->chart;
    const struct scale *x = &drawing->x;
    for (unsigned lane = 0; lane < chart->lanes->len; lane++) {
        const char *name = chart->lanes->pdata[lane];
        draw_text(drawing->out, x->low_px - 6, lane_top(drawing, lane) + 12, "end", x->low_px - 6,
                  name);
        markup(drawing->out, "<g data-lane=\"%s\" shape-rendering=\"crispEdges\">", name);
        double from = NAN;
        double filled = 0;
        for (EACH(struct span, span, chart->spans)) {
            if (span->lane != lane)
                continue;
            filled = span->from == from ? filled : 0;
            from = span->from;
            /* However short a state was, it gets a pixel. */
            double height = fmax(span->share * LANE_PX, 1);
            double left = scale_px(x, span->from);
            filled = fmin(filled + height, LANE_PX);
            markup(drawing->out,
                   "<path d=\"M%.1f %.1fH%.1fv%.1fH%.1f\" fill=\"%s\" "
                   "data-span=\"%s,%s,%.3g,%s\"/>",
                   left, lane_top(drawing, lane) + LANE_PX - filled, scale_px(x, span->to), height,
                   left, paint_of(span->color).text, scale_number(x, span->from).text,
                   scale_number(x, span->to).text, 100 * span->share, span->name);
        }
        g_string_append(drawing->out, "</g>\n");
    }
}
