/* Runs a grid into a directory: points/ keeps each finished point, and results.csv lists them. */
#ifndef IRQSIM_EXPLORE_SWEEP_SWEEP_H
#define IRQSIM_EXPLORE_SWEEP_SWEEP_H

#include "explore/runner/runner.h"
#include "explore/sweep/rows.h"

/* Owns its path and its rows, one for each point. */
struct sweep {
    const struct grid *grid;
    char *results_path;
    struct row *rows;
    size_t simulated;
    size_t stored; /* answered by an earlier run */
    size_t failed;
    enum status status; /* the gravest among the failed points */
};

/* A failed point is no failure of the sweep. `with_service` also runs the grid's references. The
 * sweep needs clearing either way. */
bool sweep_run(struct sweep *sweep, const struct grid *grid, const char *directory,
               bool with_service, struct runner runner, struct fault *fault);

json_t *sweep_json(const struct sweep *sweep);

void sweep_print(const struct sweep *sweep, FILE *stream);
void sweep_print_failures(const struct sweep *sweep, FILE *stream);

void sweep_clear(struct sweep *sweep);

#endif
