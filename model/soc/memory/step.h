/* A core's next step through its job. */
#ifndef IRQSIM_SOC_MEMORY_STEP_H
#define IRQSIM_SOC_MEMORY_STEP_H

#include "soc/memory/state.h"

/* Takes the step that is due, and may take those after it whose turns come before `rival_turn`.
 * Returns false, having taken none, at the end of the job's operations. */
bool step_take(struct cluster *cluster, struct core *core, uint64_t rival_turn);

#endif
