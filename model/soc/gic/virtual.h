/* Inside the GIC: the list registers, as the hypervisor (GICH) and the guest (GICV) see them. */
#ifndef IRQSIM_SOC_GIC_VIRTUAL_H
#define IRQSIM_SOC_GIC_VIRTUAL_H

#include "soc/gic/gic.h"

uint32_t gic_control_read(const struct gic *gic, unsigned cpu, uint32_t offset);
void gic_control_write(struct gic *gic, unsigned cpu, uint32_t offset, uint32_t value);

uint32_t gic_virtual_read(struct gic *gic, unsigned cpu, uint32_t offset);
void gic_virtual_write(struct gic *gic, unsigned cpu, uint32_t offset, uint32_t value);

#endif
