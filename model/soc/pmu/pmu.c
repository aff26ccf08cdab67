#include "soc/pmu/pmu.h"

#include "soc/pmu/counting.h"

#include <stddef.h>

#define A53_PMCR 0x41030000u /* implementer Arm, and the core's code */
#define FILTER_BITS 0xfc000000u

enum {
    PMCR_BITS = 0x79, /* P and C read as zero */
    MDCR_BITS = 0xfff,
    PMUSERENR_BITS = 0xf,
    SELECTORS = 32,
};

void pmu_reset(struct pmu *pmu, struct pmu_source source)
{
    *pmu = (struct pmu){.source = source, .mdcr = PMU_EVENT_COUNTERS};
    for (unsigned index = 0; index < PMU_WATCHES; index++)
        pmu->counters[index] = (struct pmu_counter){.event = COUNTER_KINDS, .watched = UINT64_MAX};
}

static uint32_t visible(const struct pmu *pmu, enum level level)
{
    return PMU_CYCLE_BIT | (level == LEVEL_HYPERVISOR ? PMU_EVENT_BITS : pmu_guest_counters(pmu));
}

static bool is_refused(const struct pmu *pmu, enum level level, unsigned reg)
{
    return level == LEVEL_GUEST &&
           (reg == MDCR_EL2 || pmu->mdcr & MDCR_TPM || (reg == PMCR_EL0 && pmu->mdcr & MDCR_TPMCR));
}

/* The counter that a count or type register names, or NULL. */
static struct pmu_counter *counter_of(struct pmu *pmu, enum level level, unsigned reg,
                                      bool *is_type)
{
    if (reg == PMCCNTR_EL0) {
        *is_type = false;
        return &pmu->counters[PMU_EVENT_COUNTERS];
    }
    if (reg == PMXEVTYPER_EL0 || reg == PMXEVCNTR_EL0)
        reg = pmu->selected + (reg == PMXEVTYPER_EL0 ? PMEVTYPER0_EL0 : PMEVCNTR0_EL0);
    if (reg < PMEVCNTR0_EL0 || reg > PMCCFILTR_EL0 || !(visible(pmu, level) >> reg % SELECTORS & 1))
        return NULL;
    *is_type = reg >= PMEVTYPER0_EL0;
    if (reg % SELECTORS == PMU_CYCLE_COUNTER)
        return *is_type ? &pmu->counters[PMU_EVENT_COUNTERS] : NULL;
    return &pmu->counters[reg % SELECTORS];
}

/* The set of counters behind a pair of set and clear registers, or NULL. */
static uint32_t *set_of(struct pmu *pmu, unsigned reg)
{
    if (reg == PMCNTENSET_EL0 || reg == PMCNTENCLR_EL0)
        return &pmu->enabled;
    if (reg == PMINTENSET_EL1 || reg == PMINTENCLR_EL1)
        return &pmu->interrupts;
    if (reg == PMOVSSET_EL0 || reg == PMOVSCLR_EL0)
        return &pmu->overflows;
    return NULL;
}

/* Only what the model counts, so that software can tell. */
static uint32_t common_events(unsigned first)
{
    uint32_t events = 0;
    for (unsigned event = first; event < first + 32; event++)
        if (event == PMU_EVENT_SW_INCR || counter_by_event_number(event) != COUNTER_KINDS)
            events |= 1u << (event - first);
    return events;
}

bool pmu_read(struct pmu *pmu, enum level level, unsigned reg, uint64_t *value)
{
    if (is_refused(pmu, level, reg))
        return false;
    pmu_poll(pmu);
    bool is_type = false;
    const struct pmu_counter *counter = counter_of(pmu, level, reg, &is_type);
    const uint32_t *set = set_of(pmu, reg);
    if (counter)
        *value = is_type ? counter->type : counter->value;
    else if (set)
        *value = *set & visible(pmu, level);
    else if (reg == PMCR_EL0)
        *value = A53_PMCR | pmu->pmcr |
                 (uint32_t)__builtin_popcount(visible(pmu, level) & PMU_EVENT_BITS) << PMCR_N_SHIFT;
    else if (reg == PMCEID0_EL0 || reg == PMCEID1_EL0)
        *value = common_events(reg == PMCEID0_EL0 ? 0 : 32);
    else if (reg == PMSELR_EL0)
        *value = pmu->selected;
    else if (reg == PMUSERENR_EL0)
        *value = pmu->user_enable;
    else if (reg == MDCR_EL2)
        *value = pmu->mdcr;
    else
        return false;
    return true;
}

static void write_counter(struct pmu *pmu, struct pmu_counter *counter, bool is_type,
                          uint64_t value)
{
    bool is_cycles = counter == &pmu->counters[PMU_EVENT_COUNTERS];
    if (is_type)
        counter->type = (uint32_t)value & (FILTER_BITS | (is_cycles ? 0 : PMEVTYPER_EVENT));
    else
        counter->value = is_cycles ? value : (uint32_t)value;
}

static void write_control(struct pmu *pmu, uint32_t counters, uint64_t value)
{
    pmu->pmcr = value & PMCR_BITS;
    for (unsigned index = 0; index < PMU_EVENT_COUNTERS; index++)
        if (value & PMCR_P && counters >> index & 1)
            pmu->counters[index].value = 0;
    if (value & PMCR_C)
        pmu->counters[PMU_EVENT_COUNTERS].value = 0;
}

bool pmu_write(struct pmu *pmu, enum level level, unsigned reg, uint64_t value)
{
    if (is_refused(pmu, level, reg))
        return false;
    pmu_poll(pmu);
    bool is_type = false;
    struct pmu_counter *counter = counter_of(pmu, level, reg, &is_type);
    uint32_t *set = set_of(pmu, reg);
    uint32_t named = (uint32_t)value & visible(pmu, level);
    if (counter)
        write_counter(pmu, counter, is_type, value);
    else if (reg == PMCNTENSET_EL0 || reg == PMINTENSET_EL1 || reg == PMOVSSET_EL0)
        *set |= named;
    else if (set)
        *set &= ~named;
    else if (reg == PMCR_EL0)
        write_control(pmu, visible(pmu, level), value);
    else if (reg == PMSWINC_EL0)
        pmu_increment(pmu, level, named);
    else if (reg == PMSELR_EL0)
        pmu->selected = value % SELECTORS;
    else if (reg == PMUSERENR_EL0)
        pmu->user_enable = value & PMUSERENR_BITS;
    else if (reg == MDCR_EL2)
        pmu->mdcr = value & MDCR_BITS;
    else
        return false;
    pmu_plan(pmu);
    return true;
}
