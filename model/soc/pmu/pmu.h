/* One core's PMUv3, as on the Cortex-A53: six 32-bit event counters and the cycle counter.
 *
 * It is told of no event. It asks its source for totals when a register is used, and asks to be
 * polled when a total reaches the next overflow that interrupts. The caller owns the struct. */
#ifndef IRQSIM_SOC_PMU_PMU_H
#define IRQSIM_SOC_PMU_PMU_H

#include "soc/pmu/registers.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "base/counter.h"

enum {
    PMU_WATCHES = PMU_EVENT_COUNTERS + 1, /* the last is the cycle counter's */
};

struct pmu_source {
    void *context;
    /* The total up to now. It never goes back. */
    uint64_t (*count)(void *context, enum counter counter, enum level level);
    /* Asks for pmu_poll once the counter's sum over `levels` (a set) reaches `total`, in place of
     * what this watch asked before. A total of UINT64_MAX asks for nothing. */
    void (*watch)(void *context, unsigned watch, enum counter counter, unsigned levels,
                  uint64_t total);
};

struct pmu_counter {
    uint32_t type;
    uint64_t value;
    enum counter event; /* what it is counting, or COUNTER_KINDS */
    unsigned levels;
    uint64_t seen;    /* the source's total that `value` includes */
    uint64_t watched; /* the total last asked for */
};

struct pmu {
    struct pmu_source source;
    uint32_t pmcr;
    uint32_t mdcr;
    uint32_t enabled;
    uint32_t interrupts;
    uint32_t overflows;
    uint32_t selected;
    uint32_t user_enable;
    struct pmu_counter counters[PMU_WATCHES];
};

void pmu_reset(struct pmu *pmu, struct pmu_source source);

/* MRS and MSR from EL1 or EL2. False, with nothing done, where the instruction is undefined or
 * traps to EL2. */
bool pmu_read(struct pmu *pmu, enum level level, unsigned reg, uint64_t *value);
bool pmu_write(struct pmu *pmu, enum level level, unsigned reg, uint64_t value);

/* Catches up with the source. */
void pmu_poll(struct pmu *pmu);

/* The level of the overflow interrupt, as of the last call. */
bool pmu_interrupt(const struct pmu *pmu);

#ifdef __cplusplus
}
#endif

#endif
