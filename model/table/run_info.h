/* What a trace says of the scenario and policy behind it. */
#ifndef IRQSIM_TABLE_RUN_INFO_H
#define IRQSIM_TABLE_RUN_INFO_H

#include "scenario/scenario.h"
#include "trace/event.h"

/* The origin is "cosim" if a VM has a real guest, and "model" if not. The strings are the
 * scenario's. */
void run_info_fill(struct run_info *info, const struct scenario *scenario,
                   const struct policy *policy);

#endif
