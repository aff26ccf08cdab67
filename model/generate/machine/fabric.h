/* The interrupt generator as this CPU reaches it: in the board's programmable logic, or as QEMU's
 * stand-in. Each target links one of the two. */
#ifndef IRQSIM_GENERATE_MACHINE_FABRIC_H
#define IRQSIM_GENERATE_MACHINE_FABRIC_H

#include "rtm/ports/bao/bao_port.h"
#include "stimulus.h"

#define ZYNQMP_PMU_ID(cpu) (175 + (cpu))

/* Once on each CPU, and on all at the same time. */
void fabric_start(void);

void fabric_write(void *context, uint32_t offset, uint32_t value);

/* The generator's clock when the system counter reaches `ticks`, which is not yet past. */
uint64_t fabric_cycles_at(uint64_t ticks);

/* Does what is due, and returns the counter at which to be called again. */
uint64_t fabric_advance(void);

#endif
