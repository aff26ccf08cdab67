/* A guest that does what its VM's `background` and `work` describe.
 *
 * It finds the GIC set up for its interrupts. It starts its timers, takes interrupts as a
 * bare-metal runtime does, and lets more urgent ones preempt a handler's work. */
#ifndef IRQSIM_WORKLOAD_DESCRIBED_DESCRIBED_H
#define IRQSIM_WORKLOAD_DESCRIBED_DESCRIBED_H

#include "workload/guest.h"

struct guest *described_guest_create(const struct guest_setup *setup, struct fault *fault);

#endif
