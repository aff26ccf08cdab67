/* Turns a scenario's `pl` interrupts into the generator's register values, for the model and for
 * a board alike. Times are rounded to the nearest cycle. No policy has a say in them. */
#ifndef IRQSIM_TABLE_GENERATOR_PLAN_H
#define IRQSIM_TABLE_GENERATOR_PLAN_H

#include "scenario/scenario.h"
#include "soc/generator/setup.h"

/* `irq` is one of `vm`'s. Fails if one of its times, or of its storms', does not fit. */
bool generator_plan(const struct scenario *scenario, const struct scenario_vm *vm,
                    const struct scenario_irq *irq, struct generator_setup *setup,
                    struct fault *fault);

/* For a storm of an interrupt that generator_plan accepted. */
struct generator_storm generator_plan_storm(const struct scenario *scenario,
                                            const struct storm *storm);

#endif
