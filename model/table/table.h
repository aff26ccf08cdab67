/* From a scenario and one of its policies to the RTM's table.
 *
 * The model, the cross-check and the generated Bao configuration all get their table here. VMs and
 * interrupts keep the scenario's indices. rtm_table_hash names the result. */
#ifndef IRQSIM_TABLE_TABLE_H
#define IRQSIM_TABLE_TABLE_H

#include "rtm/table.h"
#include "scenario/scenario.h"

/* Fails, at the policy's place, if the RTM would refuse the table. */
bool table_build(const struct scenario *scenario, const struct policy *policy,
                 struct rtm_table *table, struct fault *fault);

#endif
