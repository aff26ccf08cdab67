/* The fast path for what thrashes a cache: a loop whose stores miss the L1, line after line.
 *
 * In such a run every step does the same to the core: it fills a line, evicts a dirty one of its
 * own, and waits for that fill. So a sprint keeps only the tags, the directory, the bus and the
 * core's turn up to date, and works out the rest of the core when it ends. It ends before any step
 * that is not of that kind, at the end of a TLB entry's reach, short of any watch, and whenever
 * anything else looks at the core. */
#ifndef IRQSIM_SOC_MEMORY_SPRINT_H
#define IRQSIM_SOC_MEMORY_SPRINT_H

#include "soc/memory/state.h"

/* Whether the platform has the shape that a sprint relies on, as the ZCU104 does. */
bool sprint_suits(const struct platform *platform);

/* Starts one if it can. The core's next store, at `address`, misses and lies in its last page. */
void sprint_begin(struct cluster *cluster, struct core *core, uint64_t address);

/* Takes turns before `end_turn` for as long as they fall to sprinting cores. Returns the first
 * turn that it did not take. */
uint64_t sprint_run(struct cluster *cluster, uint64_t end_turn);

void sprint_account(struct cluster *cluster, struct core *core);

static inline void sprint_end(struct cluster *cluster, struct core *core)
{
    if (cluster->sprints[core->cpu].end_number)
        sprint_account(cluster, core);
}

#endif
