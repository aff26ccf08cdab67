/* Pairs the events of two traces until one has no counterpart.
 *
 * Events fall into lanes, such as one CPU's handlers or one VM's decisions. Within a lane the two
 * traces must agree in order; between lanes only times count, since events on different CPUs swap
 * places under the least change of timing. */
#ifndef IRQSIM_ANALYSIS_DIFF_MATCHER_H
#define IRQSIM_ANALYSIS_DIFF_MATCHER_H

#include "analysis/diff/diff.h"
#include "trace/event.h"

struct matcher;

/* The infos and the options must outlive it. */
struct matcher *matcher_new(const struct run_info *const infos[SIDES],
                            const struct diff_options *options);
void matcher_free(struct matcher *matcher);

void matcher_add(struct matcher *matcher, unsigned side, const struct event *event,
                 unsigned long line);
void matcher_end(struct matcher *matcher, unsigned side);

/* The side to read next, which keeps the fewest events waiting; or SIDES once it needs no more. */
unsigned matcher_wants(const struct matcher *matcher);

uint64_t matcher_pairs(const struct matcher *matcher);

/* Once both have ended: null if they are the same, or else {time_ns, reason, text, a, b}. */
json_t *matcher_parting_json(const struct matcher *matcher);

#endif
