/* A small scenario for sweeps, and ways to read their results. */
#ifndef IRQSIM_CHECK_EXPLORE_SWEEP_SAMPLE_H
#define IRQSIM_CHECK_EXPLORE_SWEEP_SAMPLE_H

#include "support/support.h"

/* Writes s.scn: 2 ms of a.tick and b.rx, each every 100 us, under the policies none and capped. */
void write_sample(void);

/* The cells of a column of DIR/results.csv with a space between them. No cell before it may hold a
 * comma. */
const char *column_of(const char *directory, const char *heading);

#endif
