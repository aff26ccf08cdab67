/* Inside the PMU: keeping the counters level with the source's totals. */
#ifndef IRQSIM_SOC_PMU_COUNTING_H
#define IRQSIM_SOC_PMU_COUNTING_H

#include "soc/pmu/pmu.h"

#define PMU_CYCLE_BIT (1u << PMU_CYCLE_COUNTER)
#define PMU_EVENT_BITS ((1u << PMU_EVENT_COUNTERS) - 1)

/* The set of event counters that EL1 owns. EL2 has kept the others. */
static inline uint32_t pmu_guest_counters(const struct pmu *pmu)
{
    return ((1u << (pmu->mdcr & MDCR_HPMN)) - 1) & PMU_EVENT_BITS;
}

/* Starts and stops counters as the registers now say, and watches for the next overflows. */
void pmu_plan(struct pmu *pmu);

/* PMSWINC_EL0, for a set of event counters. */
void pmu_increment(struct pmu *pmu, enum level level, uint32_t counters);

#endif
