/* The look of each series. The hues are Okabe and Ito's, which color-blind readers tell apart;
 * their vermilion is kept for alarms. */
#include "analysis/page/drawing.h"

struct paint paint_of(unsigned color)
{
    static const struct paint hues[] = {{"#0072b2"}, {"#e69f00"}, {"#009e73"},
                                        {"#cc79a7"}, {"#56b4e9"}, {"#222222"}};
    static const unsigned pale[] = {0xe8, 0xee, 0xf4};
    static const unsigned dark[] = {0x08, 0x30, 0x6b};
    if (color < CHART_GREY)
        return hues[color % G_N_ELEMENTS(hues)];
    if (color < CHART_SHADE)
        return color == CHART_GREY ? (struct paint){"#8c939b"} : (struct paint){"#d55e00"};
    unsigned depth = MIN(color - CHART_SHADE, 100);
    unsigned rgb = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(pale); i++)
        rgb = rgb << 8 | (pale[i] - (pale[i] - dark[i]) * depth / 100);
    struct paint paint;
    g_snprintf(paint.text, sizeof paint.text, "#%06x", rgb);
    return paint;
}

/* Five dashes and five markers against six hues give thirty looks before one comes again. */
const char *dashes_of(const struct series *series)
{
    static const char *const dashes[] = {"none", "7 3", "2 2", "9 3 2 3", "4 4"};
    return dashes[series->color < CHART_GREY ? series->color % G_N_ELEMENTS(dashes) : 0];
}

void draw_marker(GString *out, unsigned color, double x, double y, const char *tip)
{
    static const char *const shapes[] = {"m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0", "m-4.5-4.5h9v9h-9z",
                                         "m0-6l6 10.5h-12z", "m0-6.5l6.5 6.5-6.5 6.5-6.5-6.5z",
                                         "m0 6l6-10.5h-12z"};
    static const char cross[] = "m0-2l3-3 2 2-3 3 3 3-2 2-3-3-3 3-2-2 3-3-3-3 2-2z";
    static const char dot[] = "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0";
    const char *shape = color < CHART_GREY     ? shapes[color % G_N_ELEMENTS(shapes)]
                        : color == CHART_ALARM ? cross
                                               : dot;
    markup(out, "<path d=\"M%.1f %.1f%s\" fill=\"%s\">", x, y, shape, paint_of(color).text);
    if (tip)
        markup(out, "<title>%s</title>", tip);
    g_string_append(out, "</path>");
}
