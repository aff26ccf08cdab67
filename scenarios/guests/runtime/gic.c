/* The GICv2, as a guest sees it. */
#include "runtime.h"

#define GICD_CTLR (GUEST_GICD + 0x000)
#define GICD_ISENABLER (GUEST_GICD + 0x100)
#define GICD_ICENABLER (GUEST_GICD + 0x180)
#define GICD_ISPENDR (GUEST_GICD + 0x200)
#define GICD_IPRIORITYR (GUEST_GICD + 0x400)
#define GICD_ITARGETSR (GUEST_GICD + 0x800)
#define GICD_ICFGR (GUEST_GICD + 0xC00)
#define GICD_SGIR (GUEST_GICD + 0xF00)
#define GICC_CTLR (GUEST_GICC + 0x00)
#define GICC_PMR (GUEST_GICC + 0x04)
#define GICC_IAR (GUEST_GICC + 0x0C)
#define GICC_EOIR (GUEST_GICC + 0x10)

enum {
    FIRST_SHARED_ID = 32,
    ID_MASK = 0x3FF,
};

static guest_handler *handlers[GUEST_MAX_CPUS][GUEST_IRQ_IDS];

void guest_gic_start(void)
{
    if (guest_cpu() == 0)
        guest_write32(GICD_CTLR, 1);
    guest_write32(GICC_PMR, 0xFF);
    guest_write32(GICC_CTLR, 1);
}

static void write_bit(uint64_t registers, unsigned id)
{
    guest_write32(registers + id / 32 * 4, 1U << id % 32);
}

void guest_irq_attach(unsigned id, guest_handler *handler, uint8_t priority, bool level)
{
    unsigned cpu = guest_cpu();
    handlers[cpu][id] = handler;
    guest_write8(GICD_IPRIORITYR + id, priority);
    if (id >= FIRST_SHARED_ID) {
        uint64_t address = GICD_ICFGR + id / 16 * 4;
        uint32_t edge = 2U << id % 16 * 2;
        uint32_t others = guest_read32(address) & ~edge;
        guest_write32(address, level ? others : others | edge);
        guest_write8(GICD_ITARGETSR + id, (uint8_t)(1U << cpu));
    }
    guest_irq_enable(id, true);
}

void guest_irq_enable(unsigned id, bool enabled)
{
    write_bit(enabled ? GICD_ISENABLER : GICD_ICENABLER, id);
}

bool guest_irq_is_enabled(unsigned id)
{
    return guest_read32(GICD_ISENABLER + id / 32 * 4) >> id % 32 & 1;
}

void guest_irq_pend(unsigned id)
{
    write_bit(GICD_ISPENDR, id);
}

void guest_send_sgi(unsigned id, unsigned cpus)
{
    __asm__ volatile("dsb ishst" ::: "memory");
    guest_write32(GICD_SGIR, cpus << 16 | id);
}

void guest_irq_dispatch(void)
{
    uint32_t acknowledged = guest_read32(GICC_IAR);
    unsigned id = acknowledged & ID_MASK;
    if (id >= GUEST_IRQ_IDS)
        return;
    guest_handler *handler = handlers[guest_cpu()][id];
    if (handler)
        handler(id);
    guest_mask();
    guest_write32(GICC_EOIR, acknowledged);
}
