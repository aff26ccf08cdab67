/* Runs side by side: what each gives the critical VM, what it costs the others, and which is best.
 *
 * A comparison is JSON, as `compare --json` prints it and docs/comparing.md describes it. */
#ifndef IRQSIM_ANALYSIS_COMPARE_COMPARISON_H
#define IRQSIM_ANALYSIS_COMPARE_COMPARISON_H

#include <jansson.h>

enum {
    COMPARISON_FORMAT = 1
};

/* Each array holds one summary for each seed, in the same order. The last two may be empty. */
struct rivals {
    json_t *runs;       /* name: array */
    json_t *plots;      /* name: summary_plots_json of the first seed, if a report is wanted */
    json_t *baselines;  /* the critical VM alone */
    json_t *references; /* every VM, with no policy */
};

struct rivals rivals_new(void);
void rivals_clear(struct rivals *rivals);

/* Adds a seed to the named run. Takes over the summary and the plots, which may be NULL. */
void rivals_add(struct rivals *rivals, const char *name, json_t *summary, json_t *plots);

/* There must be at least one run. */
json_t *comparison_json(const struct rivals *rivals);

#endif
