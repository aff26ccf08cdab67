/* The charts of the report. Private to this directory. */
#ifndef IRQSIM_ANALYSIS_REPORT_CHARTS_H
#define IRQSIM_ANALYSIS_REPORT_CHARTS_H

#include "analysis/page/chart.h"

#include <jansson.h>

enum {
    HALF_WIDTH = 450
};

/* overview.c: every policy in one chart. */
struct chart *chart_of_tradeoff(const json_t *comparison);
struct chart *chart_of_responses(const json_t *comparison, const json_t *plots);
struct chart *chart_of_evictions(const json_t *comparison);

/* One run, drawn with `stride` of its buckets to each point. */
struct run_view {
    const char *name;
    const json_t *summary;
    const json_t *plots;
    size_t stride;
};

/* timelines.c. Giving every run the same `top_ns` lets the eye compare them. */
double peak_response_ns(const json_t *plots);
struct chart *chart_of_timeline(const struct run_view *run, double top_ns);
struct chart *chart_of_occupancy(const struct run_view *run);

#endif
