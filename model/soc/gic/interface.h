/* Inside the GIC: the rules and registers that the physical and the virtual CPU interface share. */
#ifndef IRQSIM_SOC_GIC_INTERFACE_H
#define IRQSIM_SOC_GIC_INTERFACE_H

#include "soc/gic/bank.h"

/* The highest priority pending interrupt, as an interface is offered it. */
struct gic_offer {
    uint32_t id; /* with an SGI's sender; GIC_ID_SPURIOUS for none */
    unsigned priority;
    bool group1;
};

#define GIC_NO_OFFER ((struct gic_offer){GIC_ID_SPURIOUS, GIC_IDLE_PRIORITY, false})

void gic_interface_reset(struct gic_interface *interface);

/* The registers that only hold a value. A write to any other offset is ignored. */
uint32_t gic_interface_read(const struct gic_interface *interface, uint32_t offset);
void gic_interface_write(struct gic_interface *interface, uint32_t offset, uint32_t value);

/* What IAR, AIAR, HPPIR or AHPPIR reads. */
uint32_t gic_interface_identify(const struct gic_interface *interface, uint32_t offset,
                                struct gic_offer offer);

/* The bits of a priority that decide preemption. */
static inline unsigned gic_group_priority_mask(const struct gic_interface *interface, bool group1)
{
    bool aliased = group1 && !(interface->ctlr & GICC_CTLR_CBPR);
    return 0xffu << (aliased ? interface->abpr : interface->bpr + 1) & 0xffu;
}

static inline unsigned gic_running_priority(const struct gic_interface *interface)
{
    return interface->apr ? gic_lowest_bit(interface->apr) << GIC_PRIORITY_SHIFT
                          : GIC_IDLE_PRIORITY;
}

static inline uint32_t gic_group_enable(bool group1)
{
    return group1 ? GIC_CTLR_ENABLE_GRP1 : GIC_CTLR_ENABLE_GRP0;
}

static inline bool gic_interface_unmasked(const struct gic_interface *interface,
                                          struct gic_offer offer)
{
    return offer.priority < interface->pmr && interface->ctlr & gic_group_enable(offer.group1);
}

static inline bool gic_interface_signals(const struct gic_interface *interface,
                                         struct gic_offer offer)
{
    if (!gic_interface_unmasked(interface, offer))
        return false;
    return !interface->apr || offer.priority < (gic_running_priority(interface) &
                                                gic_group_priority_mask(interface, offer.group1));
}

/* Sets one CPU's pair of outputs: `irq` is GIC_IRQ or GIC_VIRQ, and its FIQ follows it. */
static inline void gic_interface_drive(const struct gic_interface *interface,
                                       struct gic_offer offer, enum gic_output irq, unsigned cpu,
                                       uint32_t *outputs)
{
    uint32_t irq_bit = gic_output_bit(irq, cpu);
    uint32_t fiq_bit = gic_output_bit(irq + 1, cpu);
    *outputs &= ~(irq_bit | fiq_bit);
    if (gic_interface_signals(interface, offer))
        *outputs |= !offer.group1 && interface->ctlr & GICC_CTLR_FIQ_EN ? fiq_bit : irq_bit;
}

/* Raises the running priority to the offer's, and returns that priority's bit of `apr`. */
static inline uint32_t gic_interface_activate(struct gic_interface *interface,
                                              struct gic_offer offer)
{
    unsigned priority = offer.priority & gic_group_priority_mask(interface, offer.group1);
    uint32_t bit = 1u << (priority >> GIC_PRIORITY_SHIFT);
    interface->apr |= bit;
    return bit;
}

/* A write to EOIR, AEOIR or DIR: drops the priority if it should, and says whether to deactivate.
 */
bool gic_interface_complete(struct gic_interface *interface, uint32_t offset, unsigned id);

#endif
