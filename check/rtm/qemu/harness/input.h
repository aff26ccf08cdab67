/* What a test has QEMU load for the harness: a table, and when each of its interrupts is raised. */
#ifndef IRQSIM_CHECK_RTM_QEMU_HARNESS_INPUT_H
#define IRQSIM_CHECK_RTM_QEMU_HARNESS_INPUT_H

#include "rtm/table.h"

#define HARNESS_INPUT_ADDRESS 0x48000000UL

struct harness_irq {
    uint64_t offset_ns;
    uint64_t period_ns; /* 0 if it is raised only by another's handler */
    uint64_t stop_ns;
    uint32_t cpus;
    uint32_t raises; /* the SGIs that its handler sends, as a set of its VM's interrupts */
};

struct harness_input {
    struct rtm_table table;
    uint64_t window_ns;
    struct harness_irq irqs[RTM_MAX_VMS][RTM_MAX_IRQS];
};

#endif
