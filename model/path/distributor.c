#include "path/distributor.h"

#include "path/sets.h"

bool distributor_allows(uint32_t offset, unsigned size_bytes)
{
    if (size_bytes == 1)
        return (offset >= GICD_IPRIORITYR && offset < GICD_ICFGR) ||
               (offset >= GICD_CPENDSGIR && offset < GICD_SPENDSGIR + GIC_SGIS);
    return size_bytes == 4 && offset % 4 == 0 && offset < 0x1000;
}

bool distributor_bit(struct bus bus, unsigned cpu, uint32_t base, unsigned id)
{
    return bus_read(bus, cpu, BUS_GICD, base + id / 32 * 4) >> id % 32 & 1;
}

unsigned distributor_sgi_targets(unsigned vm_cpus, unsigned cpu, uint32_t value)
{
    switch (value & (GICD_SGIR_TO_OTHERS | GICD_SGIR_TO_SELF)) {
    case 0:
        return cpus_of(vm_cpus, value >> GICD_SGIR_TARGETS_SHIFT);
    case GICD_SGIR_TO_OTHERS:
        return vm_cpus & ~(1U << cpu);
    case GICD_SGIR_TO_SELF:
        return 1U << cpu;
    default:
        return 0;
    }
}

static bool send_sgi(struct bus bus, struct ledger *ledger, unsigned vm_cpus,
                     const struct bus_access *access)
{
    unsigned id = (unsigned)access->value % GIC_SGIS;
    unsigned targets = distributor_sgi_targets(vm_cpus, access->cpu, (uint32_t)access->value);
    FOR_EACH_MEMBER (target, targets) {
        uint64_t senders = bus_read(bus, target, BUS_GICD, GICD_SPENDSGIR + id / 4 * 4);
        if (senders >> (id % 4 * 8 + access->cpu) & 1)
            ledger_irq(ledger, EVENT_MERGE, target, id);
    }
    bus_write(bus, access->cpu, BUS_GICD, GICD_SGIR, targets << GICD_SGIR_TARGETS_SHIFT | id);
    return true;
}

static bool change_pending(struct bus bus, struct ledger *ledger, struct bus_access *access)
{
    bool sets = access->offset < GICD_ICPENDR;
    unsigned first_id = (access->offset - (sets ? GICD_ISPENDR : GICD_ICPENDR)) * 8;
    uint32_t named = (uint32_t)access->value & (first_id == 0 ? ~0U << GIC_SGIS : ~0U);
    uint64_t before = bus_read(bus, access->cpu, BUS_GICD, access->offset);
    if (!bus.transport(bus.context, access))
        return false;
    uint64_t cleared = before & ~bus_read(bus, access->cpu, BUS_GICD, access->offset);
    FOR_EACH_MEMBER (bit, named) {
        if (sets)
            ledger_irq(ledger, EVENT_RAISE, access->cpu, first_id + bit);
        if (sets && before >> bit & 1)
            ledger_irq(ledger, EVENT_MERGE, access->cpu, first_id + bit);
        if (cleared >> bit & 1)
            ledger_irq(ledger, EVENT_DROP, access->cpu, first_id + bit);
    }
    return true;
}

static uint64_t renumber(unsigned (*map)(unsigned, unsigned), unsigned vm_cpus, uint64_t targets)
{
    uint64_t result = 0;
    for (unsigned shift = 0; shift < 32; shift += 8)
        result |= (uint64_t)map(vm_cpus, targets >> shift & 0xff) << shift;
    return result;
}

bool distributor_access(struct bus bus, struct ledger *ledger, unsigned vm_cpus,
                        struct bus_access *access)
{
    uint32_t offset = access->offset;
    if (access->writes && offset == GICD_SGIR && access->size_bytes == 4)
        return send_sgi(bus, ledger, vm_cpus, access);
    if (access->writes && (distributor_within(offset, GICD_ISPENDR, 1) ||
                           distributor_within(offset, GICD_ICPENDR, 1)))
        return change_pending(bus, ledger, access);
    if (!distributor_within(offset, GICD_ITARGETSR, 8))
        return bus.transport(bus.context, access);
    access->value = renumber(cpus_of, vm_cpus, access->value);
    bool done = bus.transport(bus.context, access);
    access->value = renumber(vcpus_of, vm_cpus, access->value);
    return done;
}
