#include "soc/gic/gic.h"

#include "soc/gic/distributor.h"
#include "soc/gic/interface.h"
#include "soc/gic/physical.h"
#include "soc/gic/virtual.h"

void gic_reset(struct gic *gic)
{
    *gic = (struct gic){0};
    for (unsigned cpu = 0; cpu < GIC_CPUS; cpu++) {
        struct gic_cpu *own = &gic->cpus[cpu];
        own->own.enabled = GIC_SGI_BITS;
        own->own.edge = GIC_SGI_BITS;
        own->own.targets[cpu] = UINT32_MAX;
        own->best = GIC_ID_SPURIOUS;
        gic_interface_reset(&own->physical);
        gic_interface_reset(&own->guest);
    }
}

static bool is_allowed(enum gic_block block, uint32_t offset, unsigned size_bytes)
{
    if (size_bytes == 4)
        return offset % 4 == 0;
    return size_bytes == 1 && block == GIC_DISTRIBUTOR && gic_distributor_has_bytes(offset);
}

bool gic_read(struct gic *gic, unsigned cpu, enum gic_block block, uint32_t offset,
              unsigned size_bytes, uint32_t *value)
{
    if (!is_allowed(block, offset, size_bytes))
        return false;
    switch (block) {
    case GIC_DISTRIBUTOR:
        *value = gic_distributor_read(gic, cpu, offset, size_bytes);
        return true;
    case GIC_CPU_INTERFACE:
        *value = gic_physical_read(gic, cpu, offset);
        return true;
    case GIC_VIRTUAL_CONTROL:
        *value = gic_control_read(gic, cpu, offset);
        return true;
    case GIC_VIRTUAL_CPU:
        *value = gic_virtual_read(gic, cpu, offset);
        return true;
    }
    return false;
}

bool gic_write(struct gic *gic, unsigned cpu, enum gic_block block, uint32_t offset,
               unsigned size_bytes, uint32_t value)
{
    if (!is_allowed(block, offset, size_bytes))
        return false;
    switch (block) {
    case GIC_DISTRIBUTOR:
        gic_distributor_write(gic, cpu, offset, size_bytes, value);
        return true;
    case GIC_CPU_INTERFACE:
        gic_physical_write(gic, cpu, offset, value);
        return true;
    case GIC_VIRTUAL_CONTROL:
        gic_control_write(gic, cpu, offset, value);
        return true;
    case GIC_VIRTUAL_CPU:
        gic_virtual_write(gic, cpu, offset, value);
        return true;
    }
    return false;
}
