/* How C code reaches the platform's registers. An access takes no time: the caller charges it. */
#ifndef IRQSIM_PATH_BUS_H
#define IRQSIM_PATH_BUS_H

#include "base/counter.h"
#include "soc/gic/registers.h"

#include <stdbool.h>
#include <stdint.h>

enum bus_target {
    BUS_GICD = GIC_DISTRIBUTOR,
    BUS_GICC = GIC_CPU_INTERFACE,
    BUS_GICH = GIC_VIRTUAL_CONTROL,
    BUS_GICV = GIC_VIRTUAL_CPU,
    BUS_GENERATOR,
    BUS_TIMER, /* for these two the offset is a system register's number */
    BUS_PMU,
};

struct bus_access {
    enum bus_target target;
    unsigned cpu;
    enum level level;
    uint32_t offset;
    unsigned size_bytes;
    bool writes;
    uint64_t value; /* a read leaves its result here */
};

struct bus {
    void *context;
    bool (*transport)(void *context, struct bus_access *access); /* false: no such register */
};

static inline unsigned bus_register_bytes(enum bus_target target)
{
    return target >= BUS_TIMER ? 8 : 4;
}

/* These two act at EL2, on a whole register that exists. */
static inline uint64_t bus_read(struct bus bus, unsigned cpu, enum bus_target target,
                                uint32_t offset)
{
    struct bus_access access = {target, cpu, LEVEL_HYPERVISOR, offset, bus_register_bytes(target),
                                false,  0};
    bus.transport(bus.context, &access);
    return access.value;
}

static inline void bus_write(struct bus bus, unsigned cpu, enum bus_target target, uint32_t offset,
                             uint64_t value)
{
    struct bus_access access = {target, cpu,  LEVEL_HYPERVISOR, offset, bus_register_bytes(target),
                                true,   value};
    bus.transport(bus.context, &access);
}

#endif
