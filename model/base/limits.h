/* The sizes of the modelled system, and the units of its time. */
#ifndef IRQSIM_BASE_LIMITS_H
#define IRQSIM_BASE_LIMITS_H

#include <stdint.h>

enum {
    MAX_CPUS = 4,
    MAX_VMS = 4,      /* Bao gives each VM CPUs of its own */
    MAX_VM_IRQS = 32, /* so that a set of a VM's interrupts is a uint32_t */
    MAX_MODES = 16,   /* entries in one VM's list of budgets */
    PL_LINES = 16,
    COLORS = 8,
    ALL_COLORS = (1 << COLORS) - 1,
    OWNER_HYPERVISOR = MAX_VMS, /* memory belongs to a VM, by index, or to Bao */
    MAX_OWNERS = MAX_VMS + 1,
};

/* The model counts picoseconds; events and figures count nanoseconds. */
#define PS_PER_NS UINT64_C(1000)
#define PS_PER_S UINT64_C(1000000000000)
#define NEVER UINT64_MAX

#endif
