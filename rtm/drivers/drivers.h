/* The three devices that the RTM drives, at register level, through the port. Each function acts on
 * the registers of `cpu`, which is the CPU that calls it. */
#ifndef RTM_DRIVERS_DRIVERS_H
#define RTM_DRIVERS_DRIVERS_H

#include "rtm/port.h"

/* The GICv2 distributor. A PPI's bits are banked for each CPU. */
void rtm_gicd_set_enabled(const struct rtm_port *port, unsigned cpu, unsigned id, bool enabled);
void rtm_gicd_clear_pending(const struct rtm_port *port, unsigned cpu, unsigned id);

/* The reserved PMU counter. It starts from 0, and counts the guest's events but not EL2's. */
void rtm_pmu_start(const struct rtm_port *port, unsigned cpu, uint32_t event, bool interrupts);
uint32_t rtm_pmu_read(const struct rtm_port *port, unsigned cpu);
/* Also withdraws the overflow interrupt. */
void rtm_pmu_load(const struct rtm_port *port, unsigned cpu, uint32_t count);

/* The system counter and the EL2 timer, whose interrupt lasts until its deadline is moved on. */
uint64_t rtm_timer_now(const struct rtm_port *port, unsigned cpu);
void rtm_timer_set_deadline(const struct rtm_port *port, unsigned cpu, uint64_t ticks);
void rtm_timer_start(const struct rtm_port *port, unsigned cpu);

#endif
