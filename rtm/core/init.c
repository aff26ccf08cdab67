/* From a table to the state in which the RTM starts. */
#include "policy.h"
#include "rtm/rtm.h"

enum {
    NS_PER_S = 1000000000
};

/* To the nearest tick. Whole seconds are taken apart so that the product fits. */
uint64_t rtm_ticks(const struct rtm *rtm, uint64_t time_ns)
{
    return time_ns / NS_PER_S * rtm->counter_hz +
           (time_ns % NS_PER_S * rtm->counter_hz + NS_PER_S / 2) / NS_PER_S;
}

static void clear(struct rtm *rtm)
{
    unsigned char *bytes = (unsigned char *)rtm;
    for (size_t i = 0; i < sizeof *rtm; i++)
        bytes[i] = 0;
    for (unsigned cpu = 0; cpu < RTM_MAX_CPUS; cpu++)
        rtm->cpus[cpu].vm = RTM_MAX_VMS;
}

static void index_vm(struct rtm *rtm, unsigned index)
{
    const struct rtm_vm *vm = &rtm->table->vms[index];
    uint32_t ppis = 0;
    for (unsigned id = 0; id < RTM_IDS; id++)
        rtm->irq_of_id[index][id] = RTM_MAX_IRQS;
    for (unsigned irq = 0; irq < vm->irq_count; irq++) {
        uint32_t id = vm->irqs[irq].id;
        rtm->irq_of_id[index][id] = (uint8_t)irq;
        if (id < RTM_FIRST_PPI)
            rtm->vms[index].sgis |= rtm_bit(irq);
        else if (id < RTM_FIRST_SPI)
            ppis |= rtm_bit(irq);
        else
            rtm->vms[index].spis.members |= rtm_bit(irq);
    }
    for (uint32_t cpus = vm->cpus; cpus != 0; cpus = rtm_without_lowest(cpus)) {
        struct rtm_cpu_state *cpu = &rtm->cpus[rtm_lowest(cpus)];
        cpu->vm = (uint8_t)index;
        cpu->sharers = (uint8_t)vm->cpus;
        cpu->ppis.members = ppis;
    }
}

const char *rtm_init(struct rtm *rtm, const struct rtm_setup *setup)
{
    const char *fault = rtm_table_fault(setup->table);
    if (fault != NULL)
        return fault;
    clear(rtm);
    rtm->table = setup->table;
    rtm->port = setup->port;
    rtm->policy = rtm_policy_of(setup->table);
    rtm->trace.records = setup->records;
    rtm->trace.capacity = setup->record_capacity;
    rtm->counter_hz = setup->counter_hz;
    rtm->origin_ticks = setup->origin_ticks;
    rtm->period_ticks = rtm_ticks(rtm, setup->table->period_ns);
    for (unsigned vm = 0; vm < setup->table->vm_count; vm++)
        index_vm(rtm, vm);
    if (rtm->policy->setup != NULL)
        rtm->policy->setup(rtm);
    if (rtm->timer_cpus != 0 && rtm->period_ticks == 0)
        return "the period is shorter than a tick of the counter";
    return NULL;
}
