/* The part of a port that any Armv8-A hypervisor can use: the system registers, and several alarms
 * on the one EL2 timer. Each function acts on `cpu`, which is the CPU that calls it. */
#ifndef RTM_PORTS_AARCH64_EL2_H
#define RTM_PORTS_AARCH64_EL2_H

#include "rtm/port.h"

#define EL2_READ(name)                                                                             \
    __extension__({                                                                                \
        uint64_t value_;                                                                           \
        __asm__ volatile("mrs %0, " #name : "=r"(value_));                                         \
        value_;                                                                                    \
    })

#define EL2_WRITE(name, value) __asm__ volatile("msr " #name ", %0" : : "r"((uint64_t)(value)))

#define EL2_NEVER UINT64_MAX

enum el2_alarm {
    EL2_ALARM_PERIOD, /* the RTM's, which it sets as RTM_CNTHP_CVAL_EL2 */
    EL2_ALARM_WINDOW,
    EL2_ALARM_MACHINE,
    EL2_ALARMS,
};

/* For a struct rtm_port. They do not use its context. */
uint64_t el2_read_register(void *context, unsigned cpu, enum rtm_register name);
void el2_write_register(void *context, unsigned cpu, enum rtm_register name, uint64_t value);

/* Turns the timer on, with no alarm set. */
void el2_alarms_start(unsigned cpu);

/* The timer's interrupt lasts until each alarm that is due has been set again. */
void el2_alarm_set(unsigned cpu, enum el2_alarm alarm, uint64_t ticks);
bool el2_alarm_is_due(unsigned cpu, enum el2_alarm alarm, uint64_t now_ticks);

static inline void el2_synchronize(void)
{
    __asm__ volatile("isb" ::: "memory");
}

static inline uint64_t el2_ticks(void)
{
    el2_synchronize();
    return EL2_READ(cntpct_el0);
}

/* value * by / over, rounded down, for two rates below 2^32. */
static inline uint64_t el2_scale(uint64_t value, uint64_t by, uint64_t over)
{
    return value / over * by + value % over * by / over;
}

static inline uint64_t el2_ticks_of_ns(uint64_t time_ns)
{
    return el2_scale(time_ns, EL2_READ(cntfrq_el0), 1000000000);
}

#endif
