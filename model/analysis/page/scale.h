/* Maps the values of one axis to pixels, and picks its round numbers and its unit. */
#ifndef IRQSIM_ANALYSIS_PAGE_SCALE_H
#define IRQSIM_ANALYSIS_PAGE_SCALE_H

#include "analysis/page/chart.h"

enum {
    MAX_TICKS = 24
};

struct scale {
    double low;
    double high;
    bool log;
    double low_px;
    double high_px;
    const char *unit; /* "" for none */
    double per_unit;  /* values are shown divided by this */
    double ticks[MAX_TICKS];
    unsigned tick_count;
};

/* For data from `least` to `most`; there is none if least > most. The caller sets the pixels. */
struct scale scale_fit(const struct chart_axis *axis, double least, double most, unsigned ticks);

/* A value off the scale is at its edge. */
double scale_px(const struct scale *scale, double value);

struct number_text {
    char text[48];
};

/* In the scale's unit: short for a tick ("1.5M"), and to five digits for the rest. */
struct number_text scale_tick(const struct scale *scale, double value);
struct number_text scale_number(const struct scale *scale, double value);

#endif
