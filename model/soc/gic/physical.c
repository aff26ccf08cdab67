#include "soc/gic/physical.h"

#include "soc/gic/interface.h"

/* Of equal priorities the GIC-400 takes the lowest ID, every time. */
static unsigned highest_pending(const struct gic *gic, unsigned cpu)
{
    unsigned best = GIC_ID_SPURIOUS;
    unsigned best_priority = GIC_IDLE_PRIORITY;
    bool group1 = false;
    for (unsigned first = 0; first < GIC_IDS; first += 32) {
        const struct gic_bank *bank = GIC_BANK(gic, cpu, first);
        uint32_t left = gic_bank_pending(bank) & bank->enabled & ~bank->active & bank->targets[cpu];
        for (; left; left &= left - 1) {
            unsigned bit = gic_lowest_bit(left);
            if (bank->priority[bit] < best_priority) {
                best = first + bit;
                best_priority = bank->priority[bit];
                group1 = bank->group1 >> bit & 1;
            }
        }
    }
    /* An interrupt of a disabled group still hides those below it. */
    return gic->ctlr & gic_group_enable(group1) ? best : GIC_ID_SPURIOUS;
}

static struct gic_offer offer_to(const struct gic *gic, unsigned cpu)
{
    unsigned id = gic->cpus[cpu].best;
    if (id == GIC_ID_SPURIOUS)
        return GIC_NO_OFFER;
    const struct gic_bank *bank = GIC_BANK(gic, cpu, id);
    unsigned sender = id < GIC_SGIS ? gic_lowest_bit(gic->cpus[cpu].sgi_sources[id]) : 0;
    return (struct gic_offer){id | sender << GIC_SOURCE_SHIFT, bank->priority[id % 32],
                              bank->group1 & gic_bit(id)};
}

static void drive(struct gic *gic, unsigned cpu)
{
    gic_interface_drive(&gic->cpus[cpu].physical, offer_to(gic, cpu), GIC_IRQ, cpu, &gic->outputs);
}

void gic_forward(struct gic *gic, unsigned cpus)
{
    for (; cpus; cpus &= cpus - 1) {
        unsigned cpu = gic_lowest_bit(cpus);
        gic->cpus[cpu].best = highest_pending(gic, cpu);
        drive(gic, cpu);
    }
}

void gic_deactivate(struct gic *gic, unsigned cpu, unsigned id)
{
    if (id >= GIC_IDS)
        return;
    struct gic_bank *bank = GIC_BANK(gic, cpu, id);
    bank->active &= ~gic_bit(id);
    if (gic_bank_pending(bank) & gic_bit(id))
        gic_forward(gic, gic_bank_targets(bank, gic_bit(id)));
}

static void acknowledge(struct gic *gic, unsigned cpu, struct gic_offer offer)
{
    struct gic_cpu *own = &gic->cpus[cpu];
    unsigned id = own->best;
    struct gic_bank *bank = GIC_BANK(gic, cpu, id);
    if (id < GIC_SGIS)
        gic_set_sgi_sources(own, id, own->sgi_sources[id] & (own->sgi_sources[id] - 1u));
    else
        bank->latched &= ~gic_bit(id);
    bank->active |= gic_bit(id);
    uint32_t level = gic_interface_activate(&own->physical, offer);
    own->nsapr = gic_with_bits(own->nsapr, level, offer.group1);
    gic_forward(gic, gic_bank_targets(bank, gic_bit(id)));
}

uint32_t gic_physical_read(struct gic *gic, unsigned cpu, uint32_t offset)
{
    struct gic_cpu *own = &gic->cpus[cpu];
    switch (offset) {
    case GICC_IAR:
    case GICC_AIAR: {
        struct gic_offer offer = offer_to(gic, cpu);
        uint32_t id = gic_interface_identify(&own->physical, offset, offer);
        if ((id & GIC_ID_MASK) < GIC_ID_FIRST_SPECIAL)
            acknowledge(gic, cpu, offer);
        return id;
    }
    case GICC_HPPIR:
    case GICC_AHPPIR:
        return gic_interface_identify(&own->physical, offset, offer_to(gic, cpu));
    case GICC_APR0:
        return own->physical.apr & ~own->nsapr;
    case GICC_NSAPR0:
        return own->nsapr;
    default:
        return gic_interface_read(&own->physical, offset);
    }
}

void gic_physical_write(struct gic *gic, unsigned cpu, uint32_t offset, uint32_t value)
{
    struct gic_cpu *own = &gic->cpus[cpu];
    switch (offset) {
    case GICC_EOIR:
    case GICC_AEOIR:
    case GICC_DIR:
        if (gic_interface_complete(&own->physical, offset, value & GIC_ID_MASK))
            gic_deactivate(gic, cpu, value & GIC_ID_MASK);
        own->nsapr &= own->physical.apr;
        break;
    case GICC_APR0:
        own->physical.apr = value | own->nsapr;
        break;
    case GICC_NSAPR0:
        own->physical.apr = (own->physical.apr & ~own->nsapr) | value;
        own->nsapr = value;
        break;
    default:
        gic_interface_write(&own->physical, offset, value);
        break;
    }
    drive(gic, cpu);
}
