/* Inside the GIC: the choice of each CPU's next interrupt, and the CPU interface (GICC). */
#ifndef IRQSIM_SOC_GIC_PHYSICAL_H
#define IRQSIM_SOC_GIC_PHYSICAL_H

#include "soc/gic/gic.h"

/* Chooses again for a set of CPUs. Any change to the distributor's state must end with it. */
void gic_forward(struct gic *gic, unsigned cpus);

void gic_deactivate(struct gic *gic, unsigned cpu, unsigned id);

uint32_t gic_physical_read(struct gic *gic, unsigned cpu, uint32_t offset);
void gic_physical_write(struct gic *gic, unsigned cpu, uint32_t offset, uint32_t value);

#endif
