#include "soc/gic/virtual.h"

#include "soc/gic/interface.h"
#include "soc/gic/physical.h"

#define LR_STATE (GICH_LR_PENDING | GICH_LR_ACTIVE)
#define LR_BITS 0xff8fffffu
#define HCR_BITS 0xf80000ffu
#define VTR (4u << 29 | 4u << 26 | (GIC_LIST_REGISTERS - 1)) /* five bits of priority */

/* The set of list registers whose bits under `mask` are `value`. */
static uint32_t entries(const struct gic_cpu *own, uint32_t mask, uint32_t value)
{
    uint32_t set = 0;
    for (unsigned i = 0; i < GIC_LIST_REGISTERS; i++)
        set |= (uint32_t)((own->lr[i] & mask) == value) << i;
    return set;
}

static uint32_t ended_entries(const struct gic_cpu *own)
{
    return entries(own, LR_STATE | GICH_LR_HW | GICH_LR_EOI, GICH_LR_EOI);
}

static uint32_t maintenance_status(const struct gic_cpu *own)
{
    uint32_t status = ended_entries(own) ? GICH_MISR_EOI : 0;
    if (own->hcr == GICH_HCR_EN)
        return status;
    uint32_t valid = entries(own, LR_STATE, 0) ^ ((1u << GIC_LIST_REGISTERS) - 1);
    uint32_t causes = 0;
    if (!(valid & (valid - 1)))
        causes |= GICH_HCR_UIE;
    if (own->hcr >> GICH_HCR_EOI_COUNT_SHIFT)
        causes |= GICH_HCR_LRENPIE;
    if (!entries(own, LR_STATE, GICH_LR_PENDING))
        causes |= GICH_HCR_NPIE;
    causes |= own->guest.ctlr & GIC_CTLR_ENABLE_GRP0 ? GICH_HCR_VGRP0EIE : GICH_HCR_VGRP0DIE;
    causes |= own->guest.ctlr & GIC_CTLR_ENABLE_GRP1 ? GICH_HCR_VGRP1EIE : GICH_HCR_VGRP1DIE;
    return status | (causes & own->hcr);
}

/* Of equal priorities, the first list register. */
static struct gic_offer offer_to(const struct gic_cpu *own, unsigned *entry)
{
    struct gic_offer best = GIC_NO_OFFER;
    for (unsigned i = 0; i < GIC_LIST_REGISTERS && own->hcr & GICH_HCR_EN; i++) {
        uint32_t lr = own->lr[i];
        unsigned priority = lr >> (GICH_LR_PRIORITY_SHIFT - GIC_PRIORITY_SHIFT) & GIC_PRIORITY_MASK;
        if ((lr & LR_STATE) != GICH_LR_PENDING || priority >= best.priority)
            continue;
        uint32_t id = lr & GIC_ID_MASK;
        if (id < GIC_SGIS && !(lr & GICH_LR_HW))
            id |= lr & 7u << GIC_SOURCE_SHIFT;
        best = (struct gic_offer){id, priority, lr & GICH_LR_GRP1};
        *entry = i;
    }
    return best;
}

static void drive(struct gic *gic, unsigned cpu)
{
    const struct gic_cpu *own = &gic->cpus[cpu];
    unsigned entry;
    gic_interface_drive(&own->guest, offer_to(own, &entry), GIC_VIRQ, cpu, &gic->outputs);
    bool maintenance = own->hcr & GICH_HCR_EN && maintenance_status(own);
    if (maintenance != (own->own.input >> GIC_ID_MAINTENANCE & 1))
        gic_set_input(gic, cpu, GIC_ID_MAINTENANCE, maintenance);
}

static bool is_list_register(uint32_t offset)
{
    return offset >= GICH_LR && offset < GICH_LR + 4 * GIC_LIST_REGISTERS;
}

uint32_t gic_control_read(const struct gic *gic, unsigned cpu, uint32_t offset)
{
    const struct gic_cpu *own = &gic->cpus[cpu];
    switch (offset) {
    case GICH_HCR:
        return own->hcr;
    case GICH_VTR:
        return VTR;
    case GICH_VMCR:
        return own->guest.ctlr | own->guest.abpr << GICH_VMCR_ABPR_SHIFT |
               own->guest.bpr << GICH_VMCR_BPR_SHIFT |
               own->guest.pmr >> GIC_PRIORITY_SHIFT << GICH_VMCR_PMR_SHIFT;
    case GICH_MISR:
        return maintenance_status(own);
    case GICH_EISR0:
        return ended_entries(own);
    case GICH_ELRSR0:
        return entries(own, LR_STATE, 0) & ~ended_entries(own);
    case GICH_APR:
        return own->guest.apr;
    default:
        return is_list_register(offset) ? own->lr[(offset - GICH_LR) / 4] : 0;
    }
}

void gic_control_write(struct gic *gic, unsigned cpu, uint32_t offset, uint32_t value)
{
    struct gic_cpu *own = &gic->cpus[cpu];
    if (is_list_register(offset)) {
        own->lr[(offset - GICH_LR) / 4] = value & LR_BITS;
    } else if (offset == GICH_HCR) {
        own->hcr = value & HCR_BITS;
    } else if (offset == GICH_APR) {
        own->guest.apr = value;
    } else if (offset == GICH_VMCR) {
        gic_interface_write(&own->guest, GICC_CTLR, value);
        gic_interface_write(&own->guest, GICC_ABPR, value >> GICH_VMCR_ABPR_SHIFT);
        gic_interface_write(&own->guest, GICC_BPR, value >> GICH_VMCR_BPR_SHIFT);
        gic_interface_write(&own->guest, GICC_PMR,
                            value >> GICH_VMCR_PMR_SHIFT << GIC_PRIORITY_SHIFT);
    }
    drive(gic, cpu);
}

uint32_t gic_virtual_read(struct gic *gic, unsigned cpu, uint32_t offset)
{
    struct gic_cpu *own = &gic->cpus[cpu];
    bool acknowledges = offset == GICC_IAR || offset == GICC_AIAR;
    if (!acknowledges && offset != GICC_HPPIR && offset != GICC_AHPPIR)
        return gic_interface_read(&own->guest, offset);
    unsigned entry = 0;
    struct gic_offer offer = offer_to(own, &entry);
    uint32_t id = gic_interface_identify(&own->guest, offset, offer);
    if (acknowledges && (id & GIC_ID_MASK) < GIC_ID_FIRST_SPECIAL) {
        own->lr[entry] ^= LR_STATE;
        gic_interface_activate(&own->guest, offer);
        drive(gic, cpu);
    }
    return id;
}

/* An interrupt that the hypervisor has moved out of the list is counted, for it to finish. */
static void deactivate(struct gic *gic, unsigned cpu, unsigned id)
{
    struct gic_cpu *own = &gic->cpus[cpu];
    uint32_t found = entries(own, GICH_LR_ACTIVE | GIC_ID_MASK, GICH_LR_ACTIVE | id);
    if (!found) {
        own->hcr += 1u << GICH_HCR_EOI_COUNT_SHIFT;
        return;
    }
    uint32_t *lr = &own->lr[gic_lowest_bit(found)];
    *lr &= ~GICH_LR_ACTIVE;
    unsigned physical = *lr >> GICH_LR_PHYSICAL_SHIFT & GIC_ID_MASK;
    if (*lr & GICH_LR_HW && physical >= GIC_SGIS)
        gic_deactivate(gic, cpu, physical);
}

void gic_virtual_write(struct gic *gic, unsigned cpu, uint32_t offset, uint32_t value)
{
    struct gic_interface *guest = &gic->cpus[cpu].guest;
    if (offset != GICC_EOIR && offset != GICC_AEOIR && offset != GICC_DIR)
        gic_interface_write(guest, offset, value);
    else if (gic_interface_complete(guest, offset, value & GIC_ID_MASK))
        deactivate(gic, cpu, value & GIC_ID_MASK);
    drive(gic, cpu);
}
