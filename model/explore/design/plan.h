/* A policy as the search handles it: plain numbers, equal exactly when their bytes are. */
#ifndef IRQSIM_EXPLORE_DESIGN_PLAN_H
#define IRQSIM_EXPLORE_DESIGN_PLAN_H

#include "scenario/scenario.h"

#define DESIGNED_POLICY "designed"

/* Has no padding. What its kind does not use is zero. */
struct plan {
    uint64_t period_ns;
    uint16_t kind;  /* enum policy_kind, but never qos-feedback */
    uint16_t event; /* memguard: enum counter */
    uint32_t given; /* if not 0, the plan only stands for the scenario's policy of this number */
    struct policy_vm vms[MAX_VMS];
};

/* No policy at all. */
struct plan plan_none(const struct scenario *scenario);

bool plan_recolors(const struct plan *plan, const struct scenario *scenario);

/* Named DESIGNED_POLICY, unless it is given. */
struct policy plan_policy(const struct plan *plan, const struct scenario *scenario);

static inline uint32_t all_irqs(const struct scenario_vm *vm)
{
    return (uint32_t)((UINT64_C(1) << vm->irq_count) - 1);
}

static inline bool set_has(uint32_t set, unsigned member)
{
    return (set >> member & 1) != 0;
}

#endif
