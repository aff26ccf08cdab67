/* The PMU's system registers, as the Armv8-A manual (DDI 0487) names them. */
#ifndef IRQSIM_SOC_PMU_REGISTERS_H
#define IRQSIM_SOC_PMU_REGISTERS_H

#include "soc/system_register.h"

enum {
    PMU_EVENT_COUNTERS = 6,
    PMU_CYCLE_COUNTER = 31, /* its bit in a set of counters, and its number in PMSELR_EL0 */
    PMU_EVENT_SW_INCR = 0x00,
};

enum {
    PMCR_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 0),
    PMCNTENSET_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 1),
    PMCNTENCLR_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 2),
    PMOVSCLR_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 3),
    PMSWINC_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 4),
    PMSELR_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 5),
    PMCEID0_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 6),
    PMCEID1_EL0 = SYSTEM_REGISTER(3, 3, 9, 12, 7),
    PMCCNTR_EL0 = SYSTEM_REGISTER(3, 3, 9, 13, 0),
    PMXEVTYPER_EL0 = SYSTEM_REGISTER(3, 3, 9, 13, 1),
    PMXEVCNTR_EL0 = SYSTEM_REGISTER(3, 3, 9, 13, 2),
    PMUSERENR_EL0 = SYSTEM_REGISTER(3, 3, 9, 14, 0),
    PMINTENSET_EL1 = SYSTEM_REGISTER(3, 0, 9, 14, 1),
    PMINTENCLR_EL1 = SYSTEM_REGISTER(3, 0, 9, 14, 2),
    PMOVSSET_EL0 = SYSTEM_REGISTER(3, 3, 9, 14, 3),
    PMEVCNTR0_EL0 = SYSTEM_REGISTER(3, 3, 14, 8, 0),   /* plus the counter's number */
    PMEVTYPER0_EL0 = SYSTEM_REGISTER(3, 3, 14, 12, 0), /* likewise */
    PMCCFILTR_EL0 = PMEVTYPER0_EL0 + PMU_CYCLE_COUNTER,
    MDCR_EL2 = SYSTEM_REGISTER(3, 4, 1, 1, 1),
};

enum {
    PMCR_E = 1 << 0,
    PMCR_P = 1 << 1,
    PMCR_C = 1 << 2,
    PMCR_D = 1 << 3,
    PMCR_LC = 1 << 6,
    PMCR_N_SHIFT = 11,

    MDCR_HPMN = 0x1f,
    MDCR_TPMCR = 1 << 5,
    MDCR_TPM = 1 << 6,
    MDCR_HPME = 1 << 7,
};

/* In the non-secure state EL1 counts when P equals NSK, and EL2 when NSH is set. */
#define PMEVTYPER_P (1u << 31)
#define PMEVTYPER_U (1u << 30)
#define PMEVTYPER_NSK (1u << 29)
#define PMEVTYPER_NSH (1u << 27)
#define PMEVTYPER_EVENT 0x3ffu

#endif
