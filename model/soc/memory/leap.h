/* Skipping what cannot change: computation, and passes of a loop that stays in the L1.
 *
 * A pass in which nothing changed but time and counts leaves the core as it found it, so every
 * later pass is the same until something from outside intervenes. The core takes them all at once,
 * short of any watch. Whatever looks at the core or changes it settles the leap first: what lies
 * in the future is taken back, and the part of a pass that remains is run step by step. Those steps
 * touch nothing shared, so running them late is exact. */
#ifndef IRQSIM_SOC_MEMORY_LEAP_H
#define IRQSIM_SOC_MEMORY_LEAP_H

#include "soc/memory/state.h"

/* Takes as many of the leap's steps as it may. Returns false if that is none. */
bool leap_take(struct core *core, struct leap leap);

/* The core's turn has come at the end of its leap. */
void leap_land(struct cluster *cluster, struct core *core);

/* Leaves the core as it would be now had it never leapt. */
void leap_settle(struct cluster *cluster, struct core *core);

/* The core is at the start of a pass. */
void leap_mark_pass(struct core *core);

/* The core has ended a pass of that length. */
void leap_over_passes(struct core *core, uint64_t pass_ps);

#endif
