/* Lays a chart out, and draws its title, axes and rules. */
#include "analysis/page/drawing.h"

#include <math.h>

enum {
    TITLE_PX = 24,
    HEADROOM_PX = 20, /* for the labels of bars and rules */
    RIGHT_PX = 18,
    FOOT_PX = 42, /* the x axis's numbers and label */
    MAX_LANE_NAME_PX = 130,
    SLANTED_PX = 130, /* room for a category's name, when they do not fit side by side */
};

struct range {
    double least;
    double most;
};

static void include(struct range *range, const struct chart_axis *axis, double value)
{
    if (!isfinite(value) || (axis->log && value <= 0))
        return;
    range->least = fmin(range->least, value);
    range->most = fmax(range->most, value);
}

static void fit_scales(struct drawing *drawing)
{
    const struct chart *chart = drawing->chart;
    struct range x = {INFINITY, -INFINITY};
    struct range y = x;
    for (EACH(struct series, series, chart->series))
        for (EACH(struct datum, datum, series->data)) {
            include(&x, &chart->x, datum->x);
            include(&y, &chart->y, datum->floor + datum->y);
            /* On a log scale the shortest bar needs something to rise from. */
            if (series->mark == CHART_BARS && chart->y.log)
                include(&y, &chart->y, datum->y * 0.8);
        }
    for (EACH(struct rule, rule, chart->rules))
        include(rule->upright ? &x : &y, rule->upright ? &chart->x : &chart->y, rule->value);
    for (EACH(struct span, span, chart->spans))
        include(&x, &chart->x, span->to);
    drawing->y = scale_fit(&chart->y, y.least, y.most, MAX(chart->height / 50, 5));
    if (chart->categories->len > 0)
        drawing->x = (struct scale){
            .low = -0.5, .high = chart->categories->len - 0.5, .unit = "", .per_unit = 1};
    else
        drawing->x = scale_fit(&chart->x, x.least, x.most, MAX(chart->width / 80, 6));
}

static double widest(const GPtrArray *names)
{
    double width = 0;
    for (unsigned i = 0; i < names->len; i++)
        width = fmax(width, text_width(names->pdata[i]));
    return width;
}

static double left_margin(const struct drawing *drawing)
{
    double width = 30;
    for (unsigned i = 0; i < drawing->y.tick_count; i++)
        width = fmax(width, text_width(scale_tick(&drawing->y, drawing->y.ticks[i]).text));
    return ceil(fmax(width + 30, fmin(widest(drawing->chart->lanes), MAX_LANE_NAME_PX) + 8));
}

static bool slants(const struct drawing *drawing)
{
    const GPtrArray *names = drawing->chart->categories;
    return widest(names) * names->len > drawing->x.high_px - drawing->x.low_px;
}

static char *caption_of(const struct chart_axis *axis, const struct scale *scale)
{
    const char *log = axis->log ? ", log scale" : "";
    return *scale->unit != '\0' ? g_strdup_printf("%s (%s%s)", axis->label, scale->unit, log)
                                : g_strconcat(axis->label, log, NULL);
}

static void draw_y_axis(const struct drawing *drawing)
{
    const struct scale *y = &drawing->y;
    for (unsigned i = 0; i < y->tick_count; i++) {
        double at = scale_px(y, y->ticks[i]);
        markup(drawing->out, "<path d=\"M%.1f %.1fH%.1f\" stroke=\"#e4e7eb\"/>", drawing->x.low_px,
               at, drawing->x.high_px);
        draw_text(drawing->out, drawing->x.low_px - 6, at + (at == y->low_px ? 2 : 4), "end",
                  INFINITY, scale_tick(y, y->ticks[i]).text);
    }
    g_autofree char *caption = caption_of(&drawing->chart->y, y);
    g_string_append(drawing->out, "<g class=\"axis\" transform=\"rotate(-90)\">");
    draw_text(drawing->out, -(y->low_px + y->high_px) / 2, 14, "middle",
              y->low_px - y->high_px + 50, caption);
    g_string_append(drawing->out, "</g>\n");
}

static void draw_x_axis(const struct drawing *drawing, double top, double height)
{
    const struct scale *x = &drawing->x;
    const GPtrArray *names = drawing->chart->categories;
    GString *out = drawing->out;
    markup(out, "<path d=\"M%.1f %.1fH%.1f\" stroke=\"#8c939b\"/>", x->low_px, top, x->high_px);
    for (unsigned i = 0; i < x->tick_count; i++) {
        double at = scale_px(x, x->ticks[i]);
        markup(out, "<path d=\"M%.1f %.1fv4\" stroke=\"#8c939b\"/>", at, top);
        draw_text(out, at, top + 17, "middle", INFINITY, scale_tick(x, x->ticks[i]).text);
    }
    bool slanted = slants(drawing);
    for (unsigned i = 0; i < names->len; i++) {
        markup(out, "<g transform=\"translate(%.1f %.1f)%s\">", scale_px(x, i), top + 16,
               slanted ? "rotate(-30)" : "");
        draw_text(out, 0, 0, slanted ? "end" : "middle",
                  slanted ? fmin(SLANTED_PX, scale_px(x, i) * 1.15) : INFINITY, names->pdata[i]);
        g_string_append(out, "</g>");
    }
    g_autofree char *caption = caption_of(&drawing->chart->x, x);
    g_string_append(out, "<g class=\"axis\">");
    draw_text(out, (x->low_px + x->high_px) / 2, height - 7, "middle", x->high_px - x->low_px,
              caption);
    g_string_append(out, "</g>\n");
}

static void draw_rule(const struct drawing *drawing, const struct rule *rule)
{
    const struct scale *x = &drawing->x;
    const struct scale *y = &drawing->y;
    double at = scale_px(rule->upright ? x : y, rule->value);
    markup(drawing->out, "<path d=\"M%.1f %.1f%c%.1f\" stroke=\"#444\" stroke-dasharray=\"5 4\"/>",
           rule->upright ? at : x->low_px, rule->upright ? y->low_px : at,
           rule->upright ? 'V' : 'H', rule->upright ? y->high_px : x->high_px);
    double half = fmin(text_width(rule->label), 200) / 2;
    if (rule->upright)
        draw_text(drawing->out, CLAMP(at, half, drawing->chart->width - half), y->high_px - 3,
                  "middle", 200, rule->label);
    else
        draw_text(drawing->out, x->high_px - 2, at - 5, "end", 200, rule->label);
}

void chart_svg(const struct chart *chart, GString *out)
{
    g_autoptr(GString) body = g_string_new("<g font-size=\"13\" font-weight=\"600\">");
    struct drawing drawing = {.chart = chart, .out = body};
    fit_scales(&drawing);
    drawing.x.low_px = left_margin(&drawing);
    drawing.x.high_px = chart->width - RIGHT_PX;
    draw_text(body, 2, 16, "start", chart->width * 0.85, chart->title);
    g_string_append(body, "</g>\n");

    /* A legend of one row fits in the size that was asked for. Anything more adds to it. */
    double top = draw_legend(chart, body, 2, TITLE_PX) + HEADROOM_PX;
    drawing.y.high_px = top;
    drawing.y.low_px = chart->height - FOOT_PX + fmax(top - (TITLE_PX + LINE_PX + HEADROOM_PX), 0);
    double axis = drawing.y.low_px + chart->lanes->len * (LANE_PX + LANE_GAP_PX);
    double slant = slants(&drawing) ? fmin(widest(chart->categories), SLANTED_PX) / 2 : 0;
    double height = ceil(axis + FOOT_PX + slant);

    draw_y_axis(&drawing);
    draw_x_axis(&drawing, axis, height);
    draw_lanes(&drawing);
    draw_series(&drawing);
    /* A white edge keeps these readable on top of the data. */
    g_string_append(body, "<g stroke=\"#fff\" paint-order=\"stroke\" class=\"notes\">");
    for (EACH(struct rule, rule, chart->rules))
        draw_rule(&drawing, rule);
    draw_labels(&drawing);

    markup(out,
           "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%u\" height=\"%.0f\" "
           "viewBox=\"0 0 %u %.0f\" role=\"img\" aria-label=\"%s\" data-x=\"%s\" "
           "data-x-unit=\"%s\" data-y=\"%s\" data-y-unit=\"%s\" font-size=\"12\" "
           "font-family=\"system-ui,sans-serif\" fill=\"#24292f\">\n"
           "<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n",
           chart->width, height, chart->width, height, chart->title, chart->x.label, drawing.x.unit,
           chart->y.label, drawing.y.unit);
    g_string_append(out, body->str);
    g_string_append(out, "</g></svg>\n");
}
