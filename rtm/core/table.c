/* Which tables are valid, and which policy each names. */
#include "policy.h"
#include "rtm/console.h"

_Static_assert(sizeof(struct rtm_table) == 1712, "padding would make the hash vary");

#define POLICY_ADDRESS(enumerator, name, word, keys) &rtm_policy_##name,
static const struct rtm_policy *const policies[] = {RTM_POLICIES(POLICY_ADDRESS)};

const struct rtm_policy *rtm_policy_of(const struct rtm_table *table)
{
    return policies[table->policy];
}

uint32_t rtm_table_hash(const struct rtm_table *table)
{
    return rtm_crc32(table, sizeof *table);
}

const char *rtm_period_fault(const struct rtm_table *table)
{
    return table->period_ns < RTM_MIN_PERIOD_NS ? "the period is shorter than 1 us" : NULL;
}

/* Whether an earlier entry has this ID. Each CPU has SGIs and PPIs of its own, so VMs may repeat
 * those among each other. */
static bool id_is_taken(const struct rtm_table *table, unsigned vm, unsigned irq)
{
    uint32_t id = table->vms[vm].irqs[irq].id;
    for (unsigned other = id < RTM_FIRST_SPI ? vm : 0; other <= vm; other++) {
        unsigned count = other == vm ? irq : table->vms[other].irq_count;
        for (unsigned i = 0; i < count; i++)
            if (table->vms[other].irqs[i].id == id)
                return true;
    }
    return false;
}

static const char *vm_fault(const struct rtm_table *table, unsigned index)
{
    const struct rtm_vm *vm = &table->vms[index];
    if (vm->irq_count > RTM_MAX_IRQS || vm->mode_count > RTM_MAX_MODES)
        return "a VM has too many interrupts or modes";
    for (unsigned irq = 0; irq < vm->irq_count; irq++) {
        if (vm->irqs[irq].id >= RTM_IDS || vm->irqs[irq].id == RTM_TIMER_ID)
            return "an interrupt's ID is out of range, or the EL2 timer's";
        if (id_is_taken(table, index, irq))
            return "an interrupt is given twice";
    }
    uint32_t masks = vm->mask;
    for (unsigned mode = 0; mode < vm->mode_count; mode++)
        masks |= vm->modes[mode].mask;
    if ((masks & ~rtm_first(vm->irq_count)) != 0)
        return "a mask names an interrupt that its VM does not have";
    if (vm->criticality > table->vms[table->critical_vm].criticality)
        return "a VM is more critical than the critical VM";
    if (index == table->critical_vm && (vm->mask | vm->budget | vm->mode_count) != 0)
        return "the critical VM has a mask, a budget or modes";
    return NULL;
}

const char *rtm_table_fault(const struct rtm_table *table)
{
    if (table->version != RTM_TABLE_VERSION)
        return "the table is not of version 1";
    if (table->policy >= RTM_POLICY_KINDS || table->fail_safe > RTM_FAIL_SAFE_OFF ||
        table->flags > (RTM_COUNTS_EVENT | RTM_DROPS | RTM_BUDGET_PER_CPU))
        return "the policy, its fail-safe or a flag is unknown";
    if (table->vm_count > RTM_MAX_VMS || table->critical_vm >= table->vm_count)
        return "there are too many VMs, or the critical VM is not among them";
    if ((table->flags & RTM_COUNTS_EVENT) != 0 &&
        (table->event > RTM_MAX_EVENT || table->events_per_unit == 0))
        return "the PMU event is out of range, or has no unit";

    uint32_t free_cpus = rtm_first(RTM_MAX_CPUS);
    for (unsigned vm = 0; vm < table->vm_count; vm++) {
        uint32_t cpus = table->vms[vm].cpus;
        if (cpus == 0 || (cpus & ~free_cpus) != 0)
            return "a VM has no CPU, or one that is taken or does not exist";
        free_cpus &= ~cpus;
        const char *fault = vm_fault(table, vm);
        if (fault != NULL)
            return fault;
    }
    const struct rtm_policy *policy = rtm_policy_of(table);
    return policy->fault != NULL ? policy->fault(table) : NULL;
}
