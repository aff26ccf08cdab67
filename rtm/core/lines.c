#include "lines.h"

#include "../drivers/drivers.h"
#include "sets.h"

static unsigned id_of(const struct rtm *rtm, unsigned cpu, unsigned irq)
{
    return rtm->table->vms[rtm->cpus[cpu].vm].irqs[irq].id;
}

/* Only enable bits change, so a handler that is running ends as usual, and an edge that arrives
 * meanwhile stays pending. */
static void apply(struct rtm *rtm, unsigned cpu, struct rtm_lines *lines, uint32_t wanted)
{
    uint32_t changed = (wanted & lines->members) ^ lines->masked;
    lines->masked ^= changed;
    for (; changed != 0; changed = rtm_without_lowest(changed)) {
        unsigned irq = rtm_lowest(changed);
        unsigned id = id_of(rtm, cpu, irq);
        if ((wanted & rtm_bit(irq)) != 0) {
            rtm_gicd_set_enabled(rtm->port, cpu, id, false);
            continue;
        }
        if ((rtm->table->flags & RTM_DROPS) != 0)
            rtm_gicd_clear_pending(rtm->port, cpu, id);
        if ((lines->guest_enabled & rtm_bit(irq)) != 0)
            rtm_gicd_set_enabled(rtm->port, cpu, id, true);
    }
}

void rtm_lines_apply(struct rtm *rtm, unsigned cpu)
{
    struct rtm_cpu_state *own = &rtm->cpus[cpu];
    struct rtm_vm_state *vm = &rtm->vms[own->vm];
    apply(rtm, cpu, &vm->spis, vm->masked);
    apply(rtm, cpu, &own->ppis, vm->masked);

    uint32_t released = own->held_sgis & ~vm->masked;
    own->held_sgis &= vm->masked;
    for (; released != 0; released = rtm_without_lowest(released))
        rtm->port->resend_sgi(rtm->port->context, cpu, id_of(rtm, cpu, rtm_lowest(released)));
}

void rtm_lines_guest_enable(struct rtm *rtm, unsigned cpu, unsigned irq, unsigned id, bool enable)
{
    if (irq != RTM_MAX_IRQS) {
        struct rtm_cpu_state *own = &rtm->cpus[cpu];
        struct rtm_lines *lines = id < RTM_FIRST_SPI ? &own->ppis : &rtm->vms[own->vm].spis;
        lines->guest_enabled &= ~rtm_bit(irq);
        lines->guest_enabled |= enable ? rtm_bit(irq) : 0;
        if ((lines->masked & rtm_bit(irq)) != 0)
            return;
    }
    rtm_gicd_set_enabled(rtm->port, cpu, id, enable);
}

enum rtm_verdict rtm_lines_admit(struct rtm *rtm, unsigned cpu, unsigned irq)
{
    const struct rtm_vm_state *vm = &rtm->vms[rtm->cpus[cpu].vm];
    if ((vm->sgis & vm->masked & rtm_bit(irq)) == 0)
        return RTM_FORWARD;
    if ((rtm->table->flags & RTM_DROPS) != 0)
        return RTM_DROP;
    rtm->cpus[cpu].held_sgis |= rtm_bit(irq);
    return RTM_HOLD;
}
