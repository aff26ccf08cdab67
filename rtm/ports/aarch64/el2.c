#include "el2.h"

#include "rtm/table.h"

/* A cache line for each CPU, so that none waits for another's. */
static struct {
    _Alignas(64) uint64_t ticks[EL2_ALARMS];
} alarms[RTM_MAX_CPUS];

void el2_alarm_set(unsigned cpu, enum el2_alarm alarm, uint64_t ticks)
{
    alarms[cpu].ticks[alarm] = ticks;
    for (unsigned other = 0; other < EL2_ALARMS; other++)
        if (alarms[cpu].ticks[other] < ticks)
            ticks = alarms[cpu].ticks[other];
    EL2_WRITE(cnthp_cval_el2, ticks);
    el2_synchronize(); /* so that the line is low by the end of the interrupt */
}

bool el2_alarm_is_due(unsigned cpu, enum el2_alarm alarm, uint64_t now_ticks)
{
    return alarms[cpu].ticks[alarm] <= now_ticks;
}

void el2_alarms_start(unsigned cpu)
{
    for (enum el2_alarm alarm = 0; alarm < EL2_ALARMS; alarm++)
        el2_alarm_set(cpu, alarm, EL2_NEVER);
    EL2_WRITE(cnthp_ctl_el2, 1);
}

uint64_t el2_read_register(void *context, unsigned cpu, enum rtm_register name)
{
    (void)context;
    (void)cpu;
    return name == RTM_CNTPCT_EL0 ? el2_ticks() : EL2_READ(pmevcntr5_el0);
}

void el2_write_register(void *context, unsigned cpu, enum rtm_register name, uint64_t value)
{
    (void)context;
    switch (name) {
    case RTM_CNTHP_CVAL_EL2:
        el2_alarm_set(cpu, EL2_ALARM_PERIOD, value);
        break;
    case RTM_PMEVCNTR5_EL0:
        EL2_WRITE(pmevcntr5_el0, value);
        break;
    case RTM_PMOVSCLR_EL0:
        EL2_WRITE(pmovsclr_el0, value);
        el2_synchronize();
        break;
    case RTM_PMEVTYPER5_EL0:
        EL2_WRITE(pmevtyper5_el0, value);
        break;
    case RTM_PMCNTENSET_EL0:
        EL2_WRITE(pmcntenset_el0, value);
        break;
    case RTM_PMINTENSET_EL1:
        EL2_WRITE(pmintenset_el1, value);
        break;
    case RTM_MDCR_EL2:
        EL2_WRITE(mdcr_el2, value);
        break;
    default: /* RTM_CNTHP_CTL_EL2: el2_alarms_start has turned the timer on */
        break;
    }
}
