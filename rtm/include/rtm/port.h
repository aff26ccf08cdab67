/* The port: all that the RTM needs from a hypervisor, or from a model of one.
 *
 * The RTM calls it only from within a call made on `cpu`, and touches only that CPU's registers and
 * its own VM's lines. No function of the port may call back into the RTM. */
#ifndef RTM_PORT_H
#define RTM_PORT_H

#include <stdbool.h>
#include <stdint.h>

/* The RTM reserves the last of the Cortex-A53's six event counters. */
enum {
    RTM_PMU_COUNTER = 5
};

enum rtm_register {
    RTM_CNTPCT_EL0,     /* read only */
    RTM_PMEVCNTR5_EL0,  /* read and written */
    RTM_PMEVTYPER5_EL0, /* this and the rest are only written */
    RTM_PMCNTENSET_EL0,
    RTM_PMINTENSET_EL1,
    RTM_PMOVSCLR_EL0,
    RTM_MDCR_EL2,
    RTM_CNTHP_CVAL_EL2,
    RTM_CNTHP_CTL_EL2,
};

struct rtm_port {
    void *context;
    uint64_t (*read_register)(void *context, unsigned cpu, enum rtm_register name);
    void (*write_register)(void *context, unsigned cpu, enum rtm_register name, uint64_t value);
    /* GICD_ISENABLERn, GICD_ICENABLERn or GICD_ICPENDRn of the physical distributor. */
    void (*write_distributor)(void *context, unsigned cpu, uint32_t offset, uint32_t value);
    /* One lock for all CPUs. It puts the inputs in one order, which makes a trace replayable. */
    void (*lock)(void *context, unsigned cpu);
    void (*unlock)(void *context, unsigned cpu);
    /* Has `target` call rtm_message soon. A message holds nothing, so a late one does no harm. */
    void (*send_message)(void *context, unsigned cpu, unsigned target);
    /* Sends this CPU's guest an SGI that was held, by the usual path through rtm_interrupt. */
    void (*resend_sgi)(void *context, unsigned cpu, unsigned id);
    /* A parked CPU goes on taking interrupts at EL2, but does not return to its guest. */
    void (*set_parked)(void *context, unsigned cpu, bool parked);
};

#endif
