#include "soc/gic/interface.h"

enum {
    GIC400_CPU_IIDR = 0x0202143b,
    CTLR_BITS = GIC_CTLR_ENABLE_GRP0 | GIC_CTLR_ENABLE_GRP1 | GICC_CTLR_ACK_CTL | GICC_CTLR_FIQ_EN |
                GICC_CTLR_CBPR | GICC_CTLR_EOI_MODE,
    LEAST_BPR = GIC_PRIORITY_SHIFT - 1,
    LEAST_ABPR = GIC_PRIORITY_SHIFT,
};

void gic_interface_reset(struct gic_interface *interface)
{
    *interface = (struct gic_interface){.bpr = LEAST_BPR, .abpr = LEAST_ABPR};
}

uint32_t gic_interface_read(const struct gic_interface *interface, uint32_t offset)
{
    switch (offset) {
    case GICC_CTLR:
        return interface->ctlr;
    case GICC_PMR:
        return interface->pmr;
    case GICC_BPR:
        return interface->bpr;
    case GICC_ABPR:
        return interface->abpr;
    case GICC_RPR:
        return gic_running_priority(interface);
    case GICC_APR0:
        return interface->apr;
    case GICC_IIDR:
        return GIC400_CPU_IIDR;
    default:
        return 0;
    }
}

static uint32_t binary_point(uint32_t value, uint32_t least)
{
    return (value & 7) < least ? least : value & 7;
}

void gic_interface_write(struct gic_interface *interface, uint32_t offset, uint32_t value)
{
    switch (offset) {
    case GICC_CTLR:
        interface->ctlr = value & CTLR_BITS;
        break;
    case GICC_PMR:
        interface->pmr = value & GIC_PRIORITY_MASK;
        break;
    case GICC_BPR:
        interface->bpr = binary_point(value, LEAST_BPR);
        break;
    case GICC_ABPR:
        interface->abpr = binary_point(value, LEAST_ABPR);
        break;
    case GICC_APR0:
        interface->apr = value;
        break;
    default:
        break;
    }
}

uint32_t gic_interface_identify(const struct gic_interface *interface, uint32_t offset,
                                struct gic_offer offer)
{
    bool acknowledges = offset == GICC_IAR || offset == GICC_AIAR;
    if (!(acknowledges ? gic_interface_signals(interface, offer)
                       : gic_interface_unmasked(interface, offer)))
        return GIC_ID_SPURIOUS;
    if (offset == GICC_AIAR || offset == GICC_AHPPIR)
        return offer.group1 ? offer.id : GIC_ID_SPURIOUS;
    return offer.group1 && !(interface->ctlr & GICC_CTLR_ACK_CTL) ? GIC_ID_OTHER_GROUP : offer.id;
}

bool gic_interface_complete(struct gic_interface *interface, uint32_t offset, unsigned id)
{
    bool split = interface->ctlr & GICC_CTLR_EOI_MODE;
    if (id >= GIC_ID_FIRST_SPECIAL)
        return false;
    if (offset == GICC_DIR)
        return split;
    if (!interface->apr)
        return false;
    interface->apr &= interface->apr - 1;
    return !split;
}
