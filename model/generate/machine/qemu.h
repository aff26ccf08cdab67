/* What Bao needs to run under QEMU 7.2. None of it is in a build for the board. */
#ifndef IRQSIM_GENERATE_MACHINE_QEMU_H
#define IRQSIM_GENERATE_MACHINE_QEMU_H

#include <stdint.h>

void qemu_pmu_start(void);

/* Returns the counter at which to be called again. */
uint64_t qemu_pmu_poll(void);

#endif
