#include "drivers.h"

enum {
    COUNTER_BIT = 1 << RTM_PMU_COUNTER,
    MDCR_EL2_HPMN = RTM_PMU_COUNTER, /* counters from this one up are EL2's */
    MDCR_EL2_HPME = 1 << 7,          /* and are enabled, whatever the guest writes to PMCR_EL0 */
};

void rtm_pmu_start(const struct rtm_port *port, unsigned cpu, uint32_t event, bool interrupts)
{
    port->write_register(port->context, cpu, RTM_MDCR_EL2, MDCR_EL2_HPMN | MDCR_EL2_HPME);
    /* With every filter bit clear it counts at EL0 and EL1. */
    port->write_register(port->context, cpu, RTM_PMEVTYPER5_EL0, event);
    rtm_pmu_load(port, cpu, 0);
    if (interrupts)
        port->write_register(port->context, cpu, RTM_PMINTENSET_EL1, COUNTER_BIT);
    port->write_register(port->context, cpu, RTM_PMCNTENSET_EL0, COUNTER_BIT);
}

uint32_t rtm_pmu_read(const struct rtm_port *port, unsigned cpu)
{
    return (uint32_t)port->read_register(port->context, cpu, RTM_PMEVCNTR5_EL0);
}

void rtm_pmu_load(const struct rtm_port *port, unsigned cpu, uint32_t count)
{
    port->write_register(port->context, cpu, RTM_PMEVCNTR5_EL0, count);
    port->write_register(port->context, cpu, RTM_PMOVSCLR_EL0, COUNTER_BIT);
}
