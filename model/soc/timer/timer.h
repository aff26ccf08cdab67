/* One core's generic timers: EL1 physical, EL1 virtual and EL2 physical.
 *
 * They do not tick. The caller passes the system counter's value to each call, and asks when an
 * output next rises. The caller owns the struct. */
#ifndef IRQSIM_SOC_TIMER_TIMER_H
#define IRQSIM_SOC_TIMER_TIMER_H

#include "soc/system_register.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "base/counter.h"

enum {
    CNTFRQ_EL0 = SYSTEM_REGISTER(3, 3, 14, 0, 0),
    CNTPCT_EL0 = SYSTEM_REGISTER(3, 3, 14, 0, 1),
    CNTVCT_EL0 = SYSTEM_REGISTER(3, 3, 14, 0, 2),
    CNTKCTL_EL1 = SYSTEM_REGISTER(3, 0, 14, 1, 0),
    CNTP_TVAL_EL0 = SYSTEM_REGISTER(3, 3, 14, 2, 0),
    CNTP_CTL_EL0 = SYSTEM_REGISTER(3, 3, 14, 2, 1),
    CNTP_CVAL_EL0 = SYSTEM_REGISTER(3, 3, 14, 2, 2),
    CNTV_TVAL_EL0 = SYSTEM_REGISTER(3, 3, 14, 3, 0),
    CNTV_CTL_EL0 = SYSTEM_REGISTER(3, 3, 14, 3, 1),
    CNTV_CVAL_EL0 = SYSTEM_REGISTER(3, 3, 14, 3, 2),
    CNTVOFF_EL2 = SYSTEM_REGISTER(3, 4, 14, 0, 3),
    CNTHCTL_EL2 = SYSTEM_REGISTER(3, 4, 14, 1, 0),
    CNTHP_TVAL_EL2 = SYSTEM_REGISTER(3, 4, 14, 2, 0),
    CNTHP_CTL_EL2 = SYSTEM_REGISTER(3, 4, 14, 2, 1),
    CNTHP_CVAL_EL2 = SYSTEM_REGISTER(3, 4, 14, 2, 2),

    CNT_CTL_ENABLE = 1 << 0,
    CNT_CTL_IMASK = 1 << 1,
    CNT_CTL_ISTATUS = 1 << 2,
    CNTHCTL_EL1PCTEN = 1 << 0, /* both are set at reset */
    CNTHCTL_EL1PCEN = 1 << 1,
};

enum timer_kind {
    TIMER_PHYSICAL,
    TIMER_VIRTUAL,
    TIMER_HYPERVISOR,
    TIMER_KINDS,
};

struct timer {
    uint32_t ctl;
    uint64_t cval;
    uint64_t offset; /* CNTVOFF_EL2 for the virtual timer, else 0 */
};

struct timers {
    uint32_t frequency_hz;
    uint32_t cntkctl;
    uint32_t cnthctl;
    struct timer timers[TIMER_KINDS];
};

void timers_reset(struct timers *timers, uint32_t frequency_hz);

/* MRS and MSR from EL1 or EL2. False, with nothing done, where the instruction is undefined or
 * traps to EL2. */
bool timers_read(const struct timers *timers, uint64_t count, enum level level, unsigned reg,
                 uint64_t *value);
bool timers_write(struct timers *timers, uint64_t count, enum level level, unsigned reg,
                  uint64_t value);

/* The set of timers whose interrupt is high. */
unsigned timers_outputs(const struct timers *timers, uint64_t count);

/* The next count at which that set changes, or UINT64_MAX. */
uint64_t timers_next_edge(const struct timers *timers, uint64_t count);

#ifdef __cplusplus
}
#endif

#endif
