/* A chart with labelled axes, drawn as SVG for a page or to stand alone.
 *
 * The chart copies all text and keeps it as text. Axes fit the data. Series take colors that are
 * safe for color-blind readers, and differ in marker and dash as well. */
#ifndef IRQSIM_ANALYSIS_PAGE_CHART_H
#define IRQSIM_ANALYSIS_PAGE_CHART_H

#include <glib.h>
#include <stdbool.h>

struct chart_axis {
    const char *label;
    const char *unit; /* "ns" is shown as us, ms or s where that reads better; NULL for none */
    bool log;
    bool tight; /* need not reach 0 */
    double max; /* 0 to fit the data; what lies beyond it is drawn at the edge */
};

enum chart_mark {
    CHART_LINE,
    CHART_STEPS,  /* each value holds until the next */
    CHART_POINTS, /* a label is written beside its point */
    CHART_BARS,   /* x is the number of a category; series stand side by side */
    CHART_AREA,   /* stacked on the areas before it, which have the same x values */
    CHART_GUIDE,  /* a thin grey line, such as a frontier or y = x */
};

struct chart;

struct chart *chart_new(const char *title, struct chart_axis x, struct chart_axis y);
void chart_free(struct chart *chart);

/* The default is 920 by 320. Two charts of 450 stand side by side on a page. */
void chart_size(struct chart *chart, unsigned width, unsigned height);

/* Makes x an axis of names, numbered from 0 in the order given. */
void chart_category(struct chart *chart, const char *name);

/* Starts a series. One with a NULL name is left out of the legend. `color` counts from 0, so that
 * one thing can keep its color from chart to chart. */
enum {
    CHART_GREY = 1000,
    CHART_ALARM,
    CHART_SHADE, /* plus 0 to 100: from pale to dark */
};
void chart_series(struct chart *chart, enum chart_mark mark, unsigned color, const char *name);

/* Adds to the last series. The values show on hover, with the label and the note if they are not
 * NULL. A value that is not finite leaves a gap. */
void chart_point(struct chart *chart, double x, double y);
void chart_named_point(struct chart *chart, double x, double y, const char *label,
                       const char *note);

/* A labelled dashed line across the chart, such as a deadline. */
void chart_rule_x(struct chart *chart, double x, const char *label);
void chart_rule_y(struct chart *chart, double y, const char *label);

/* Starts a labelled strip under the plot, which shares its x axis. */
void chart_lane(struct chart *chart, const char *name);

/* Fills `share` (0 to 1) of the last lane's height from x = `from` to `to`. Spans that follow each
 * other with the same `from` are stacked. Each name has one entry in the legend. */
void chart_span(struct chart *chart, double from, double to, double share, unsigned color,
                const char *name);

/* Appends an <svg> element. It is also a whole SVG file. */
void chart_svg(const struct chart *chart, GString *out);

#endif
