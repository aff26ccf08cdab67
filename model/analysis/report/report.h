/* The HTML report on a comparison. */
#ifndef IRQSIM_ANALYSIS_REPORT_REPORT_H
#define IRQSIM_ANALYSIS_REPORT_REPORT_H

#include <jansson.h>

enum {
    MAX_REPORT_BYTES = 1900 * 1000
};

/* `plots` is that of struct rivals. `overrides` are the KEY=VALUE that changed the scenario, to a
 * NULL; it may be NULL. Timelines are thinned until the page is within MAX_REPORT_BYTES. Free the
 * result with g_free. */
char *report_html(const json_t *comparison, const json_t *plots, const char *const *overrides);

#endif
