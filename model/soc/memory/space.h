/* Physical memory, handed out in Bao's colors. */
#ifndef IRQSIM_SOC_MEMORY_SPACE_H
#define IRQSIM_SOC_MEMORY_SPACE_H

#include "base/limits.h"
#include "base/random.h"
#include "soc/memory/line.h"

struct space {
    uint32_t pages;
    unsigned reach_bits; /* one TLB entry maps 2^reach_bits pages */
    uint32_t frames[];   /* the first line of each page, and then of each page of the page table */
};

/* A stripe is 64 KiB: two pages of each color. */
struct allocator {
    struct random random;
    uint64_t stripes;
    uint64_t next_stripe[COLORS];
};

void allocator_init(struct allocator *allocator, uint64_t dram_bytes, uint64_t seed);

/* NULL if it does not fit. The caller frees it with g_free. */
struct space *allocator_take(struct allocator *allocator, unsigned owner, uint64_t size_bytes,
                             unsigned colors);

static inline uint32_t space_page(const struct space *space, uint64_t address)
{
    uint64_t page = address >> PAGE_BITS;
    return (uint32_t)(G_LIKELY(page < space->pages) ? page : page % space->pages);
}

static inline uint32_t space_line(const struct space *space, uint64_t address)
{
    return space->frames[space_page(space, address)] +
           (uint32_t)(address % PAGE_BYTES / LINE_BYTES);
}

/* How far from the address one TLB entry goes on mapping. Those bytes are contiguous. */
uint64_t space_reach_bytes(const struct space *space, uint64_t address);

/* The line that holds a page's last-level descriptor. */
uint32_t space_descriptor_line(const struct space *space, uint32_t page);

#endif
