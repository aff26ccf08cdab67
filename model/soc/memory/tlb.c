#include "soc/memory/tlb.h"

void tlb_init(struct tlb *tlb, const struct platform *platform)
{
    *tlb = (struct tlb){
        .micro_entries = (unsigned)platform->micro_tlb_entries,
        .set_mask = (unsigned)platform->tlb_entries / TLB_WAYS - 1,
    };
    for (unsigned i = 0; i < MOST_MICRO_ENTRIES; i++)
        tlb->micro[i] = NO_LINE;
    for (unsigned set = 0; set < MOST_TLB_SETS; set++)
        for (unsigned way = 0; way < TLB_WAYS; way++)
            tlb->main[set][way] = NO_LINE;
}

bool tlb_refill(struct tlb *tlb, const struct space *space, uint32_t page)
{
    uint32_t entry = tlb_entry(space, page);
    tlb->micro[tlb->micro_next] = entry;
    tlb->micro_next = tlb->micro_next + 1 == tlb->micro_entries ? 0 : tlb->micro_next + 1;

    /* The index is of the virtual address. Spaces follow each other there as they do in DRAM. */
    uint32_t first_page = line_number(space->frames[0]) / LINES_PER_PAGE;
    unsigned set = (first_page + (page >> space->reach_bits)) & tlb->set_mask;
    for (unsigned way = 0; way < TLB_WAYS; way++)
        if (tlb->main[set][way] == entry)
            return true;
    tlb->main[set][tlb->main_next[set]++ % TLB_WAYS] = entry;
    return false;
}
