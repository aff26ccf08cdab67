/* Where two traces first part, their modes period by period, and how their figures differ.
 *
 * Both are read once, as streams, in bounded memory. VMs and interrupts are matched by name. */
#ifndef IRQSIM_ANALYSIS_DIFF_DIFF_H
#define IRQSIM_ANALYSIS_DIFF_DIFF_H

#include "base/fault.h"

#include <jansson.h>
#include <stdint.h>

enum {
    DIFF_FORMAT = 1,
    SIDES = 2,
};

/* The key of a side in the JSON. */
#define SIDE_KEY(side) ((side) == 0 ? "a" : "b")

struct diff_options {
    bool decisions_only;
    uint64_t tolerance_ns; /* NEVER to leave times out; then only for decisions */
    unsigned context;      /* events shown on each side of the one that differs */
    unsigned period_rows;  /* stretches of periods listed that agree, and as many that do not */
};

/* As `diff --json` prints it. Warns of truncated traces on standard error. */
json_t *diff_traces(const char *const paths[SIDES], const struct diff_options *options,
                    struct fault *fault);

/* Shows the main figures that changed, or with `all_figures` each one. */
void diff_print(const json_t *diff, bool all_figures, FILE *stream);

#endif
