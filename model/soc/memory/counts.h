/* Each core's counts, and the watches on them. */
#ifndef IRQSIM_SOC_MEMORY_COUNTS_H
#define IRQSIM_SOC_MEMORY_COUNTS_H

#include "soc/memory/state.h"

/* Adds the time that the core has had its job until now. */
void counts_add_busy_time(const struct cluster *cluster, struct core *core);

/* How much the running job can add to a counter, or with COUNTER_KINDS to each count of events, and
 * reach no watch. */
uint64_t counts_room(const struct core *core, enum counter counter);

/* Clears one watch that a count of events has reached. Returns whether there was one. */
bool counts_take_reached(struct core *core);

/* When the core's cycles will reach a watch, and which; NEVER if they will not. */
uint64_t counts_cycle_watch_ps(const struct cluster *cluster, struct core *core, unsigned *watch);

#endif
