/* The policies as docs/policies.md states them, written plainly and sharing no code with the RTM.
 *
 * It knows of no registers, messages or duties. It is told what happens, and says what should be
 * masked and parked. Its times are the bench's ticks. */
#ifndef IRQSIM_CHECK_RTM_REFERENCE_H
#define IRQSIM_CHECK_RTM_REFERENCE_H

#include "rtm/table.h"

enum happening {
    CPU_LOOKS, /* it starts, or takes a message */
    CPU_TAKES_TIMER,
    CPU_TAKES_OVERFLOW,
    CPU_FORWARDS,
    CPU_ENDS_JOB,
};

struct reference {
    const struct rtm_table *table;
    int64_t period;
    struct {
        unsigned mode;
        bool silenced;
        uint64_t spent;
    } vms[RTM_MAX_VMS];
    struct {
        uint64_t unreported; /* PMU events */
        uint64_t spent;
        bool outdated; /* what it is counting belongs to an earlier budget */
        bool parked;
        bool sampled;
        bool in_job;
        uint64_t job_start;
    } cpus[RTM_MAX_CPUS];
    int64_t seen; /* -1 for nothing */
    unsigned good_periods;
    unsigned steps[RTM_MAX_VMS * RTM_MAX_MODES]; /* the VMs stepped down, in order */
    unsigned step_count;
};

struct reference reference_start(const struct rtm_table *table);
void reference_count(struct reference *reference, unsigned cpu, uint32_t events);
void reference_tell(struct reference *reference, uint64_t now, unsigned cpu, enum happening what,
                    unsigned irq);
bool reference_masks(const struct reference *reference, unsigned vm, unsigned irq);

/* RTM_MAX_VMS for a CPU with no VM. */
unsigned reference_vm_of(const struct rtm_table *table, unsigned cpu);

#endif
