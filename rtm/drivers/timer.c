#include "drivers.h"

enum {
    CNTHP_CTL_ENABLE = 1
};

uint64_t rtm_timer_now(const struct rtm_port *port, unsigned cpu)
{
    return port->read_register(port->context, cpu, RTM_CNTPCT_EL0);
}

void rtm_timer_set_deadline(const struct rtm_port *port, unsigned cpu, uint64_t ticks)
{
    port->write_register(port->context, cpu, RTM_CNTHP_CVAL_EL2, ticks);
}

void rtm_timer_start(const struct rtm_port *port, unsigned cpu)
{
    port->write_register(port->context, cpu, RTM_CNTHP_CTL_EL2, CNTHP_CTL_ENABLE);
}
