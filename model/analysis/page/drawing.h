/* Inside a chart: its data, and what its parts need to draw themselves. Private to this directory.
 *
 * Positions are pixels from the top left. */
#ifndef IRQSIM_ANALYSIS_PAGE_DRAWING_H
#define IRQSIM_ANALYSIS_PAGE_DRAWING_H

#include "analysis/page/chart.h"
#include "analysis/page/markup.h"
#include "analysis/page/scale.h"

enum {
    LINE_PX = 15, /* of text */
    LANE_PX = 16,
    LANE_GAP_PX = 4,
};

struct datum {
    double x;
    double y;
    double floor; /* what an area stands on */
    const char *label;
    const char *note;
};

struct series {
    enum chart_mark mark;
    unsigned color;
    const char *name;
    GArray *data;
};

struct rule {
    bool upright;
    double value;
    const char *label;
};

struct span {
    unsigned lane;
    double from;
    double to;
    double share;
    unsigned color;
    const char *name;
};

struct chart {
    GStringChunk *texts; /* equal texts are the same pointer */
    const char *title;
    struct chart_axis x;
    struct chart_axis y;
    unsigned width;
    unsigned height;
    GPtrArray *categories;
    GPtrArray *lanes;
    GArray *series;
    GArray *rules;
    GArray *spans;
};

/* for (EACH(struct rule, rule, chart->rules)) */
#define EACH(type, item, array)                                                                    \
    const type *(item) = (void *)(array)->data;                                                    \
    (item) && (item) < &g_array_index(array, type, (array)->len);                                  \
    (item)++

struct drawing {
    const struct chart *chart;
    GString *out;
    struct scale x; /* from the left of the plot to its right */
    struct scale y; /* from its bottom to its top */
};

/* palette.c */
struct paint {
    char text[8];
};
struct paint paint_of(unsigned color);
const char *dashes_of(const struct series *series);
void draw_marker(GString *out, unsigned color, double x, double y, const char *tip);

/* lettering.c: widths are estimates, since the reader's font is not known. */
double text_width(const char *text);

/* Shortened to fit, with the whole of it on hover. `anchor` is start, middle or end. */
void draw_text(GString *out, double x, double y, const char *anchor, double room_px,
               const char *text);

/* Writes the labels of points where they hide the least. */
void draw_labels(const struct drawing *drawing);

/* legend.c: gives the y below it. */
double draw_legend(const struct chart *chart, GString *out, double left, double top);

/* marks.c */
bool is_drawable(const struct drawing *drawing, const struct datum *datum);
void draw_series(const struct drawing *drawing);
void draw_lanes(const struct drawing *drawing);

#endif
