/* Figures 1, 6 and 7 of Costa et al. (NG-RES 2023), from the scenarios that come with irqsim. */
#ifndef IRQSIM_EXPLORE_FIGURES_PAPER_H
#define IRQSIM_EXPLORE_FIGURES_PAPER_H

#include "base/output_directory.h"
#include "explore/runner/runner.h"

enum {
    FIGURES_FORMAT = 1
};

/* {format, figures: {"1": {BAR: {...}}, "6": ..., "7": ...}}, as docs/comparing.md describes.
 * `overrides` apply to each scenario. */
json_t *paper_simulate(const char *const *overrides, const struct runner *runner,
                       struct fault *fault);

void paper_print(const json_t *results, FILE *stream);

/* figure-1.svg, figure-6.svg, figure-7.svg, and figures.html with all three and their tables. */
bool paper_draw(const json_t *results, struct output_directory *directory, struct fault *fault);

#endif
