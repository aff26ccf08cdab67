/* The key to a chart's series and spans, in as many rows as it takes. */
#include "analysis/page/drawing.h"

#include <math.h>

enum {
    MAX_NAME_PX = 240
};

struct pen {
    GString *out;
    double left;
    double right;
    double x;
    double y; /* the middle of the row */
};

static void draw_key(struct pen *pen, const struct series *series)
{
    bool is_line =
        series->mark == CHART_LINE || series->mark == CHART_STEPS || series->mark == CHART_GUIDE;
    double sample = is_line ? 28 : 16;
    double width = fmin(text_width(series->name), MAX_NAME_PX);
    if (pen->x > pen->left && pen->x + sample + width > pen->right) {
        pen->x = pen->left;
        pen->y += LINE_PX + 1;
    }
    if (is_line)
        markup(pen->out,
               "<path d=\"M%.1f %.1fh23\" stroke=\"%s\" stroke-width=\"2\" "
               "stroke-dasharray=\"%s\"/>",
               pen->x, pen->y, paint_of(series->color).text, dashes_of(series));
    else if (series->mark == CHART_POINTS)
        draw_marker(pen->out, series->color, pen->x + 6, pen->y, NULL);
    else
        markup(pen->out, "<path d=\"M%.1f %.1fh11v11h-11z\" fill=\"%s\"/>", pen->x, pen->y - 5.5,
               paint_of(series->color).text);
    draw_text(pen->out, pen->x + sample, pen->y + 4, "start", width, series->name);
    pen->x += sample + width + 14;
}

static int by_color(const void *a, const void *b)
{
    return (int)((const struct series *)b)->color - (int)((const struct series *)a)->color;
}

/* Shades from pale to dark, and then the rest. */
static int by_shade(const void *a, const void *b)
{
    bool shades = ((const struct series *)a)->color >= CHART_SHADE &&
                  ((const struct series *)b)->color >= CHART_SHADE;
    return shades ? by_color(b, a) : by_color(a, b);
}

double draw_legend(const struct chart *chart, GString *out, double left, double top)
{
    struct pen pen = {out, left, chart->width - 4, left, top + LINE_PX / 2.0};
    for (EACH(struct series, series, chart->series))
        if (series->name && series->data->len > 0)
            draw_key(&pen, series);

    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GArray) keys = g_array_new(FALSE, FALSE, sizeof(struct series));
    for (EACH(struct span, span, chart->spans)) {
        struct series key = {CHART_BARS, span->color, span->name, NULL};
        if (g_hash_table_add(seen, g_strdup(span->name)))
            g_array_append_val(keys, key);
    }
    g_array_sort(keys, by_shade);
    for (EACH(struct series, key, keys))
        draw_key(&pen, key);
    return pen.x > left ? pen.y + LINE_PX / 2.0 : top;
}
