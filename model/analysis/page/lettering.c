/* Text in a chart: how wide it is, and where it fits. */
#include "analysis/page/drawing.h"

#include "base/text.h"

#include <math.h>

/* At 12 px in a wide sans-serif font. */
static double character_width(gunichar character)
{
    if (g_unichar_iswide(character) || character == 'm' || character == 'w')
        return 11.5;
    if (character < 128 && strchr(" iljtfr.,:;-()'", (int)character))
        return 4.2;
    return g_unichar_isupper(character) ? 8.5 : 7.4;
}

double text_width(const char *text)
{
    double width = 0;
    for (; *text != '\0'; text = text_next(text))
        width += character_width(g_utf8_get_char(text));
    return width;
}

void draw_text(GString *out, double x, double y, const char *anchor, double room_px,
               const char *text)
{
    markup(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">", x, y, anchor);
    if (text_width(text) <= room_px) {
        markup(out, "%s</text>", text);
        return;
    }
    const char *end = text;
    for (double width = 20; *end != '\0' && width < room_px; end = text_next(end))
        width += character_width(g_utf8_get_char(end));
    g_autofree char *start = g_strndup(text, (size_t)(end - text));
    markup(out, "%s\u2026<title>%s</title></text>", start, text);
}

struct box {
    double left;
    double top;
    double width;
    double height;
};

static double shared_area(const struct box *a, const struct box *b)
{
    double width = fmin(a->left + a->width, b->left + b->width) - fmax(a->left, b->left);
    double height = fmin(a->top + a->height, b->top + b->height) - fmax(a->top, b->top);
    return fmax(width, 0) * fmax(height, 0);
}

/* Tries the right and the left of the point, then ever further above and below. */
static struct box free_place(const struct drawing *drawing, const GArray *taken, double x, double y,
                             double width)
{
    struct box plot = {drawing->x.low_px, drawing->y.high_px - 8,
                       drawing->x.high_px - drawing->x.low_px + 12,
                       drawing->y.low_px - drawing->y.high_px + 8};
    struct box best = {0};
    double least_cost = INFINITY;
    for (int place = 0; place < 22 && least_cost > 1; place++) {
        int row = (place + 2) / 4 * (place / 2 % 2 == 1 ? -1 : 1);
        struct box box = {place % 2 == 0 ? x + 9 : x - 9 - width, y + (row - 0.5) * (LINE_PX - 2),
                          width, LINE_PX - 2};
        double cost = 4 * (box.width * box.height - shared_area(&box, &plot));
        for (EACH(struct box, other, taken))
            cost += shared_area(&box, other);
        if (cost < least_cost) {
            least_cost = cost;
            best = box;
        }
    }
    return best;
}

static void draw_label(const struct drawing *drawing, GArray *taken, const struct datum *datum)
{
    double x = scale_px(&drawing->x, datum->x);
    double y = scale_px(&drawing->y, datum->y);
    struct box box = free_place(drawing, taken, x, y, fmin(text_width(datum->label), 170));
    g_array_append_val(taken, box);
    bool on_right = box.left > x;
    double near = on_right ? box.left : box.left + box.width;
    double middle = box.top + box.height / 2;
    if (fabs(middle - y) > LINE_PX)
        markup(drawing->out, "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"#aab\"/>", x, y, near,
               middle);
    draw_text(drawing->out, near, middle + 4, on_right ? "start" : "end", box.width, datum->label);
}

void draw_labels(const struct drawing *drawing)
{
    g_autoptr(GArray) taken = g_array_new(FALSE, FALSE, sizeof(struct box));
    g_autoptr(GArray) labelled = g_array_new(FALSE, FALSE, sizeof(struct datum));
    for (EACH(struct series, series, drawing->chart->series))
        for (EACH(struct datum, datum, series->data)) {
            if (series->mark != CHART_POINTS || !is_drawable(drawing, datum))
                continue;
            struct box marker = {scale_px(&drawing->x, datum->x) - 6,
                                 scale_px(&drawing->y, datum->y) - 6, 12, 12};
            g_array_append_val(taken, marker);
            if (datum->label)
                g_array_append_vals(labelled, datum, 1);
        }
    for (EACH(struct datum, datum, labelled))
        draw_label(drawing, taken, datum);
}
