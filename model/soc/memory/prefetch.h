/* The stride prefetcher. It sees physical lines, and stays within a 4 KiB page. */
#ifndef IRQSIM_SOC_MEMORY_PREFETCH_H
#define IRQSIM_SOC_MEMORY_PREFETCH_H

#include "soc/memory/state.h"

/* Told of each miss, and of the first use of each prefetched line. */
void prefetch_train(struct cluster *cluster, struct core *core, uint32_t line);

#endif
