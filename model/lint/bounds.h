/* Bounds on an interrupt's handler, from the scenario and the platform alone. */
#ifndef IRQSIM_LINT_BOUNDS_H
#define IRQSIM_LINT_BOUNDS_H

#include "scenario/scenario.h"

/* The least time that it takes. A guest's or a recording's is not known, and counts as 0. */
double handler_least_ns(const struct scenario *scenario, const struct scenario_vm *vm,
                        const struct scenario_irq *irq);

/* The most cache lines that a delivery touches; infinite where that is not known. */
double handler_most_lines(const struct scenario_vm *vm, const struct scenario_irq *irq);

#endif
