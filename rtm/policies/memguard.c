/* MemGuard (Yun et al., RTAS 2013), without reclaiming: a budget of PMU events for each CPU or VM.
 * The CPUs that have spent theirs are parked until the period ends. */
#include "../core/policy.h"

static const char *fault(const struct rtm_table *table)
{
    if ((table->flags & RTM_COUNTS_EVENT) == 0)
        return "memguard has no PMU event";
    return rtm_period_fault(table);
}

static void setup(struct rtm *rtm)
{
    for (unsigned vm = 0; vm < rtm->table->vm_count; vm++)
        if (rtm->table->vms[vm].budget != 0)
            rtm->counter_cpus |= rtm->table->vms[vm].cpus;
    rtm->timer_cpus = rtm->counter_cpus;
}

static void period(struct rtm *rtm)
{
    bool per_cpu = (rtm->table->flags & RTM_BUDGET_PER_CPU) != 0;
    rtm_set_parked(rtm, rtm->counter_cpus, false);
    for (uint32_t rest = rtm->counter_cpus; rest != 0;) {
        unsigned cpu = rtm_lowest(rest);
        const struct rtm_vm *vm = &rtm->table->vms[rtm->cpus[cpu].vm];
        uint32_t sharers = per_cpu ? rtm_bit(cpu) : vm->cpus;
        rtm_budget_grant(rtm, sharers, vm->budget);
        rest &= ~sharers;
    }
}

static void input(struct rtm *rtm)
{
    if (rtm_budget_charge(rtm))
        rtm_set_parked(rtm, rtm->cpus[rtm->input.cpu].sharers, true);
}

const struct rtm_policy rtm_policy_memguard = {fault, setup, period, input};
