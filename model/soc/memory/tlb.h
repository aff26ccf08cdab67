/* A core's data micro-TLB and its main TLB. Both replace in turn, so a hit changes nothing. */
#ifndef IRQSIM_SOC_MEMORY_TLB_H
#define IRQSIM_SOC_MEMORY_TLB_H

#include "scenario/platform.h"
#include "soc/memory/space.h"

enum {
    TLB_WAYS = 4,
    MOST_MICRO_ENTRIES = 16,
    MOST_TLB_SETS = 256,
};

/* An entry is named by the first line that it maps. */
struct tlb {
    uint32_t micro[MOST_MICRO_ENTRIES];
    unsigned micro_entries;
    unsigned micro_next;
    unsigned set_mask;
    uint32_t main[MOST_TLB_SETS][TLB_WAYS];
    uint8_t main_next[MOST_TLB_SETS];
};

void tlb_init(struct tlb *tlb, const struct platform *platform);

static inline uint32_t tlb_entry(const struct space *space, uint32_t page)
{
    return space->frames[page >> space->reach_bits << space->reach_bits];
}

/* Compares all entries, the unused too: a loop of fixed length becomes vector compares. */
static inline bool tlb_micro_holds(const struct tlb *tlb, uint32_t entry)
{
    uint32_t found = 0;
    for (unsigned i = 0; i < MOST_MICRO_ENTRIES; i++)
        found |= tlb->micro[i] == entry;
    return found;
}

/* Brings a page into both. Returns whether the main TLB had it. */
bool tlb_refill(struct tlb *tlb, const struct space *space, uint32_t page);

#endif
