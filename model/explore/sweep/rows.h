/* The rows of results.csv: each point's figures, cut down from its summary as soon as it comes. */
#ifndef IRQSIM_EXPLORE_SWEEP_ROWS_H
#define IRQSIM_EXPLORE_SWEEP_ROWS_H

#include "explore/sweep/grid.h"

enum {
    SWEEP_FORMAT = 1
};

struct figure {
    GQuark column;
    double value;
};

/* Has one or the other, and owns it. */
struct row {
    GArray *figures;
    char *failure;
};

/* With a reference, the row also holds the service kept. */
struct row row_of_summary(json_t *summary, const json_t *reference);
void row_clear(struct row *row);

/* One row for each point of the grid. The columns are those of any row, as they first appear. */
void rows_write(const struct grid *grid, const struct row *rows, FILE *stream);

#endif
