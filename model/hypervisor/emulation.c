/* The distributor that a guest sees under Bao. It reaches only its SGIs, timers and lines: the rest
 * reads as zero and ignores writes. */
#include "hypervisor/state.h"
#include "path/distributor.h"
#include "path/sets.h"

static bool is_passed_through(const struct el2 *el2, unsigned id)
{
    if (id < GIC_FIRST_SPI)
        return id == GIC_ID_VIRTUAL_TIMER || id == GIC_ID_PHYSICAL_TIMER;
    return el2->hypervisor->ledger->irq_of_id[el2->cpu][id] != MAX_VM_IRQS;
}

static bool is_owned(const struct el2 *el2, unsigned id)
{
    return id < GIC_SGIS || is_passed_through(el2, id);
}

static uint64_t physical(struct el2 *el2, struct bus_access access, bool writes, uint64_t value)
{
    struct hypervisor *hypervisor = el2->hypervisor;
    access.writes = writes;
    access.value = value;
    path_stall(&el2->body,
               writes ? hypervisor->platform->gic_write_ps : hypervisor->platform->gic_read_ps);
    distributor_access(hypervisor->bus, hypervisor->ledger, el2->vm_cpus, &access);
    return access.value;
}

/* The bits of an access that belong to the guest's physical lines. */
static uint64_t own_fields(const struct el2 *el2, const struct bus_access *access, uint32_t base,
                           unsigned bits)
{
    uint64_t mask = 0;
    for (unsigned shift = 0; shift < access->size_bytes * 8; shift += bits)
        if (is_passed_through(el2, ((access->offset - base) * 8 + shift) / bits))
            mask |= ((UINT64_C(1) << bits) - 1) << shift;
    return mask;
}

/* Registers in which a 0 changes nothing. A line that the guest pends is pended at the real
 * distributor, so that it gets past neither the count nor the mask. */
static uint64_t pass_bits(struct el2 *el2, const struct bus_access *access, uint32_t base)
{
    uint64_t own = own_fields(el2, access, base, 1);
    return physical(el2, *access, access->writes, access->value & own) & own;
}

static uint64_t pass_configuration(struct el2 *el2, const struct bus_access *access)
{
    uint64_t own = own_fields(el2, access, GICD_ICFGR, 2);
    uint64_t before = physical(el2, *access, false, 0);
    if (access->writes)
        physical(el2, *access, true, (before & ~own) | (access->value & own));
    return before & own;
}

static uint64_t pass_bytes(struct el2 *el2, const struct bus_access *access, uint32_t base)
{
    uint64_t result = 0;
    for (unsigned i = 0; i < access->size_bytes; i++) {
        struct bus_access byte = *access;
        byte.offset += i;
        byte.size_bytes = 1;
        unsigned id = byte.offset - base;
        if (is_passed_through(el2, id) || (!access->writes && id < GIC_FIRST_SPI))
            result |= physical(el2, byte, access->writes, access->value >> 8 * i & 0xff) << 8 * i;
    }
    return result;
}

static uint64_t priorities(struct el2 *el2, const struct bus_access *access)
{
    uint64_t result = 0;
    if (access->writes)
        pass_bytes(el2, access, GICD_IPRIORITYR);
    for (unsigned i = 0; i < access->size_bytes; i++) {
        unsigned id = access->offset - GICD_IPRIORITYR + i;
        if (!is_owned(el2, id))
            continue;
        struct virtual_line *line = virtual_line_of(el2, id);
        if (access->writes)
            line->priority = access->value >> 8 * i & GIC_PRIORITY_MASK;
        result |= (uint64_t)line->priority << 8 * i;
    }
    return result;
}

/* The guest reads back its own choice, whatever the RTM has masked. */
static uint64_t enables(struct el2 *el2, const struct bus_access *access, uint32_t base)
{
    uint64_t result = 0;
    for (unsigned bit = 0; bit < 32; bit++) {
        unsigned id = (access->offset - base) * 8 + bit;
        if (!is_owned(el2, id))
            continue;
        struct virtual_line *line = virtual_line_of(el2, id);
        if (access->writes && access->value >> bit & 1) {
            line->enabled = base == GICD_ISENABLER;
            if (id < GIC_SGIS)
                lists_inject_sgi(el2, id, 0);
            else
                port_guest_enable(el2, id, line->enabled);
        }
        result |= (uint64_t)line->enabled << bit;
    }
    return result;
}

static uint64_t control(struct el2 *el2, const struct bus_access *access)
{
    struct hypervisor *hypervisor = el2->hypervisor;
    uint32_t *value = &hypervisor->distributor_ctlr[el2->vm];
    if (access->writes) {
        *value = access->value & GIC_CTLR_ENABLE_GRP0;
        FOR_EACH_MEMBER (cpu, el2->vm_cpus) {
            uint64_t others = bus_read(hypervisor->bus, cpu, BUS_GICH, GICH_HCR) & ~UINT64_C(1);
            bus_write(hypervisor->bus, cpu, BUS_GICH, GICH_HCR,
                      others | (*value ? GICH_HCR_EN : 0));
        }
    }
    return *value;
}

static uint64_t identity(struct el2 *el2, const struct bus_access *access)
{
    enum {
        TYPER_LINES = 0x1f,
        TYPER_CPUS_SHIFT = 5
    };
    uint64_t value = physical(el2, *access, false, 0);
    if (access->offset == GICD_TYPER)
        return (value & TYPER_LINES) | (set_size(el2->vm_cpus) - 1) << TYPER_CPUS_SHIFT;
    return value;
}

static uint64_t emulate(struct el2 *el2, const struct bus_access *access)
{
    uint32_t offset = access->offset;
    if (offset == GICD_SGIR && access->writes) {
        uint32_t value = (uint32_t)access->value;
        FOR_EACH_MEMBER (target, distributor_sgi_targets(el2->vm_cpus, el2->cpu, value))
            message_post_sgi(el2, target, value % GIC_SGIS);
        return 0;
    }
    if (offset == GICD_CTLR)
        return control(el2, access);
    if (offset == GICD_TYPER || offset == GICD_IIDR || offset >= GICD_PIDR4)
        return identity(el2, access);
    if (distributor_within(offset, GICD_IPRIORITYR, 8))
        return priorities(el2, access);
    if (distributor_within(offset, GICD_ITARGETSR, 8))
        return pass_bytes(el2, access, GICD_ITARGETSR);
    if (distributor_within(offset, GICD_ICFGR, 2))
        return pass_configuration(el2, access);
    uint32_t base = offset & ~0x7fU;
    if (!distributor_within(offset, base, 1))
        return 0;
    if (base == GICD_ISENABLER || base == GICD_ICENABLER)
        return enables(el2, access, base);
    if (base == GICD_ISPENDR || base == GICD_ICPENDR ||
        (!access->writes && (base == GICD_ISACTIVER || base == GICD_ICACTIVER)))
        return pass_bits(el2, access, base);
    return 0;
}

/* Bao goes through an access one interrupt at a time. */
static unsigned fields_of(const struct bus_access *access)
{
    if (access->offset < GICD_ISENABLER || access->offset >= GICD_PPISR)
        return 0;
    if (access->offset < GICD_IPRIORITYR)
        return 32;
    return access->offset < GICD_ICFGR ? access->size_bytes : 16;
}

void emulate_distributor(struct el2 *el2, struct bus_access *access)
{
    el2_run(el2, BAO_FIELD, fields_of(access));
    access->value = emulate(el2, access);
}
