#include "soc/pmu/counting.h"

enum {
    CYCLES = PMU_EVENT_COUNTERS, /* the cycle counter's index */
    DIVIDER_SHIFT = 6,           /* PMCR_EL0.D counts every 64th cycle */
};

static uint32_t bit_of(unsigned index)
{
    return index == CYCLES ? PMU_CYCLE_BIT : 1u << index;
}

/* The set of counters whose master enable is on. It gates their interrupts too. */
static uint32_t switched_on(const struct pmu *pmu)
{
    uint32_t guest = pmu_guest_counters(pmu);
    return (pmu->pmcr & PMCR_E ? guest | PMU_CYCLE_BIT : 0) |
           (pmu->mdcr & MDCR_HPME ? PMU_EVENT_BITS & ~guest : 0);
}

static unsigned counted_levels(const struct pmu *pmu, unsigned index)
{
    if (!(pmu->enabled & switched_on(pmu) & bit_of(index)))
        return 0;
    uint32_t type = pmu->counters[index].type;
    return (!(type & PMEVTYPER_P) == !(type & PMEVTYPER_NSK) ? 1u << LEVEL_GUEST : 0) |
           (type & PMEVTYPER_NSH ? 1u << LEVEL_HYPERVISOR : 0);
}

static uint64_t total_of(const struct pmu *pmu, const struct pmu_counter *counter)
{
    uint64_t total = 0;
    for (enum level level = 0; level < LEVELS; level++)
        if (counter->levels >> level & 1)
            total += pmu->source.count(pmu->source.context, counter->event, level);
    return total;
}

static unsigned divider_shift(const struct pmu *pmu, unsigned index)
{
    return index == CYCLES && (pmu->pmcr & (PMCR_D | PMCR_LC)) == PMCR_D ? DIVIDER_SHIFT : 0;
}

/* How far the counter can go without an overflow. */
static uint64_t headroom(const struct pmu *pmu, unsigned index)
{
    uint64_t top = index == CYCLES && pmu->pmcr & PMCR_LC ? UINT64_MAX : UINT32_MAX;
    return ~pmu->counters[index].value & top;
}

static void add(struct pmu *pmu, unsigned index, uint64_t amount)
{
    struct pmu_counter *counter = &pmu->counters[index];
    if (amount > headroom(pmu, index))
        pmu->overflows |= bit_of(index);
    counter->value += amount;
    if (index != CYCLES)
        counter->value &= UINT32_MAX;
}

/* Adds what has been counted since the last call. Comes before any use of a register. */
static void catch_up(struct pmu *pmu)
{
    for (unsigned index = 0; index < PMU_WATCHES; index++) {
        struct pmu_counter *counter = &pmu->counters[index];
        if (!counter->levels)
            continue;
        unsigned shift = divider_shift(pmu, index);
        uint64_t amount = (total_of(pmu, counter) - counter->seen) >> shift;
        counter->seen += amount << shift;
        add(pmu, index, amount);
    }
}

static void watch(struct pmu *pmu, unsigned index, uint64_t total)
{
    struct pmu_counter *counter = &pmu->counters[index];
    if (total != counter->watched)
        pmu->source.watch(pmu->source.context, index, counter->event, counter->levels, total);
    counter->watched = total;
}

static uint64_t next_interrupt(const struct pmu *pmu, unsigned index)
{
    const struct pmu_counter *counter = &pmu->counters[index];
    if (!counter->levels || !(pmu->interrupts & ~pmu->overflows & bit_of(index)))
        return UINT64_MAX;
    uint64_t room = headroom(pmu, index);
    if (room >= UINT64_MAX - counter->seen)
        return UINT64_MAX;
    return counter->seen + ((room + 1) << divider_shift(pmu, index));
}

void pmu_plan(struct pmu *pmu)
{
    for (unsigned index = 0; index < PMU_WATCHES; index++) {
        struct pmu_counter *counter = &pmu->counters[index];
        unsigned levels = counted_levels(pmu, index);
        enum counter event = COUNTER_KINDS;
        if (levels)
            event = index == CYCLES ? COUNTER_CYCLES
                                    : counter_by_event_number(counter->type & PMEVTYPER_EVENT);
        if (event == COUNTER_KINDS)
            levels = 0;
        if (event != counter->event || levels != counter->levels) {
            watch(pmu, index, UINT64_MAX);
            counter->event = event;
            counter->levels = levels;
            counter->seen = total_of(pmu, counter);
        }
        watch(pmu, index, next_interrupt(pmu, index));
    }
}

void pmu_increment(struct pmu *pmu, enum level level, uint32_t counters)
{
    for (unsigned index = 0; index < PMU_EVENT_COUNTERS; index++)
        if (counters >> index & 1 && counted_levels(pmu, index) >> level & 1 &&
            (pmu->counters[index].type & PMEVTYPER_EVENT) == PMU_EVENT_SW_INCR)
            add(pmu, index, 1);
}

void pmu_poll(struct pmu *pmu)
{
    uint32_t overflows = pmu->overflows;
    catch_up(pmu);
    if (pmu->overflows != overflows)
        pmu_plan(pmu);
}

bool pmu_interrupt(const struct pmu *pmu)
{
    return pmu->overflows & pmu->interrupts & switched_on(pmu);
}
