#include "drivers.h"

/* A 1 acts on one line and a 0 on none, so Bao's own writes need no lock against these. */
enum {
    GICD_ISENABLER = 0x100,
    GICD_ICENABLER = 0x180,
    GICD_ICPENDR = 0x280,
};

static void write_bit(const struct rtm_port *port, unsigned cpu, uint32_t base, unsigned id)
{
    port->write_distributor(port->context, cpu, base + id / 32 * 4, 1U << (id % 32));
}

void rtm_gicd_set_enabled(const struct rtm_port *port, unsigned cpu, unsigned id, bool enabled)
{
    write_bit(port, cpu, enabled ? GICD_ISENABLER : GICD_ICENABLER, id);
}

void rtm_gicd_clear_pending(const struct rtm_port *port, unsigned cpu, unsigned id)
{
    write_bit(port, cpu, GICD_ICPENDR, id);
}
