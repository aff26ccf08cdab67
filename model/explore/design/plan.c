#include "explore/design/plan.h"

#include <string.h>

struct plan plan_none(const struct scenario *scenario)
{
    struct plan plan = {.kind = POLICY_NONE};
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        plan.vms[vm].colors = scenario->vms[vm].colors;
    return plan;
}

bool plan_recolors(const struct plan *plan, const struct scenario *scenario)
{
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        if (plan->vms[vm].colors != scenario->vms[vm].colors)
            return true;
    return false;
}

/* The system's fail-safe would let the least critical VM silence those above it. A VM's own masks
 * all of its interrupts, so it is on only if each VM's last mode does that anyway. */
static enum policy_fail_safe fail_safe_of(const struct plan *plan, const struct scenario *scenario)
{
    for (unsigned vm = 0; vm < scenario->vm_count; vm++) {
        const struct policy_vm *rules = &plan->vms[vm];
        uint32_t masked = rules->mask;
        for (unsigned mode = 0; mode < rules->mode_count; mode++)
            masked |= rules->modes[mode].mask;
        if (rules->mode_count > 0 && masked != all_irqs(&scenario->vms[vm]))
            return POLICY_FAIL_SAFE_OFF;
    }
    return POLICY_FAIL_SAFE_VM;
}

struct policy plan_policy(const struct plan *plan, const struct scenario *scenario)
{
    if (plan->given)
        return scenario->policies[plan->given - 1];
    static char name[] = DESIGNED_POLICY;
    struct policy policy = {
        .name = name,
        .place = {.file = scenario->path},
        .kind = (enum policy_kind)plan->kind,
        .period_ns = plan->period_ns,
        .counts_event = plan->kind == POLICY_MEMGUARD,
        .event = (enum counter)plan->event,
    };
    if (plan->kind == POLICY_IRQ_COLORING)
        policy.fail_safe = fail_safe_of(plan, scenario);
    memcpy(policy.vms, plan->vms, sizeof policy.vms);
    return policy;
}
