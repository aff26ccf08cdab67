/* Inside the GIC: the distributor's registers (GICD), and the inputs. */
#ifndef IRQSIM_SOC_GIC_DISTRIBUTOR_H
#define IRQSIM_SOC_GIC_DISTRIBUTOR_H

#include "soc/gic/gic.h"

/* Whether the register has a byte for each interrupt, and so takes byte accesses. */
bool gic_distributor_has_bytes(uint32_t offset);

uint32_t gic_distributor_read(const struct gic *gic, unsigned cpu, uint32_t offset,
                              unsigned size_bytes);
void gic_distributor_write(struct gic *gic, unsigned cpu, uint32_t offset, unsigned size_bytes,
                           uint32_t value);

#endif
