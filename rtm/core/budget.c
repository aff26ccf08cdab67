/* Budgets, of weighted interrupts or of PMU events.
 *
 * No CPU can read another's counter. So CPUs that share a budget of events each report after a
 * slice of it, and the budget is spent when the reports add up to it: never early, and late by less
 * than one slice for each other CPU. */
#include "policy.h"

enum {
    SLICES_PER_CPU = 8,
    /* Half the counter's range, so that a late reading is still told from an early one. */
    MAX_SLICE = INT32_MAX,
};

static uint32_t slice_of(uint64_t units, uint32_t cpus, uint32_t events_per_unit)
{
    unsigned slices = 0;
    for (; cpus != 0; cpus = rtm_without_lowest(cpus))
        slices += SLICES_PER_CPU;
    if (slices > SLICES_PER_CPU)
        units = (units + slices - 1) / slices;
    uint64_t events = units * events_per_unit;
    return events < MAX_SLICE ? (uint32_t)events : MAX_SLICE;
}

static void renew_quota(struct rtm *rtm, unsigned cpu, const struct rtm_budget *budget)
{
    rtm->cpus[cpu].quota =
        budget->remaining < budget->slice ? (uint32_t)budget->remaining : budget->slice;
    rtm_assign(rtm, rtm_bit(cpu), RTM_DUTY_COUNTER);
}

void rtm_budget_grant(struct rtm *rtm, uint32_t cpus, uint32_t units)
{
    struct rtm_budget *budget = &rtm->budgets[rtm_lowest(cpus)];
    budget->remaining = units;
    if ((cpus & rtm->counter_cpus) == 0)
        return;
    budget->remaining *= rtm->table->events_per_unit;
    budget->slice = slice_of(units, cpus, rtm->table->events_per_unit);
    for (uint32_t rest = cpus; rest != 0; rest = rtm_without_lowest(rest)) {
        rtm->cpus[rtm_lowest(rest)].sharers = (uint8_t)cpus;
        renew_quota(rtm, rtm_lowest(rest), budget);
    }
}

/* What is charged beyond the budget is forgotten, since each budget is a fresh count. */
static bool spend(struct rtm_budget *budget, uint32_t amount)
{
    if (budget->remaining == 0)
        return false;
    budget->remaining -= amount < budget->remaining ? amount : budget->remaining;
    return budget->remaining == 0;
}

bool rtm_budget_charge(struct rtm *rtm)
{
    const struct rtm_record *input = &rtm->input;
    const struct rtm_cpu_state *cpu = &rtm->cpus[input->cpu];
    struct rtm_budget *budget = &rtm->budgets[rtm_lowest(cpu->sharers)];
    if (input->kind == RTM_INPUT_INTERRUPT)
        return spend(budget, rtm->table->vms[input->vm].irqs[input->value].weight);

    /* A counter that waits to be armed anew has counted against a budget that is gone. */
    if (input->kind != RTM_INPUT_OVERFLOW || (cpu->duties & RTM_DUTY_COUNTER) != 0)
        return false;
    /* Only whole units count: the odd EXC_IRQ is this overflow's own interrupt. */
    bool spent = spend(budget, input->value - input->value % rtm->table->events_per_unit);
    renew_quota(rtm, input->cpu, budget);
    return spent;
}
