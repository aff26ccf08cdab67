/* Sets the modes that two traces go through side by side, for each period of the RTM. */
#ifndef IRQSIM_ANALYSIS_DIFF_PERIODS_H
#define IRQSIM_ANALYSIS_DIFF_PERIODS_H

#include "analysis/diff/diff.h"
#include "trace/event.h"

struct periods;

/* The infos must outlive it. */
struct periods *periods_new(const struct run_info *const infos[SIDES], unsigned rows);
void periods_free(struct periods *periods);

void periods_add(struct periods *periods, unsigned side, const struct event *event);
void periods_end(struct periods *periods, unsigned side);

/* The side to read next, so that few periods wait for their counterparts. */
unsigned periods_wants(const struct periods *periods);

/* Once both have ended: {compared, different, listed, rows: [{first, last, same, a, b}]}. */
json_t *periods_json(const struct periods *periods);

#endif
