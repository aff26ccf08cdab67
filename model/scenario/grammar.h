/* Every key of a scenario, with its limits and a line of help. */
#ifndef IRQSIM_SCENARIO_GRAMMAR_H
#define IRQSIM_SCENARIO_GRAMMAR_H

#include "document/shape.h"

enum {
    SCENARIO_FORMAT = 1
};

#define MAX_TIME_NS UINT64_C(86400000000000) /* a day */

extern const struct shape scenario_shape;
extern const struct shape stride_shape;
extern const struct shape width_shape;

/* Keywords, in the order of their enumerations. Lists end with NULL. */
extern const char *const step_op_names[];
extern const char *const irq_source_names[];
extern const char *const criticality_names[];
extern const char *const policy_kind_names[];
extern const char *const fail_safe_names[];
extern const char *const count_names[]; /* "irqs", and then each enum counter */

/* The default comes first. */
extern const char *const trigger_names[];
extern const char *const masked_names[];
extern const char *const per_names[];
extern const char *const hypervisor_names[];
extern const char *const generator_names[];

#endif
