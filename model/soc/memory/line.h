/* A line of physical memory as one word: its number, its owner, and room for a dirty bit. */
#ifndef IRQSIM_SOC_MEMORY_LINE_H
#define IRQSIM_SOC_MEMORY_LINE_H

#include "soc/memory/job.h"

#include <glib.h>

enum {
    LINE_NUMBER_BITS = 26, /* 4 GiB */
    LINES_PER_PAGE = PAGE_BYTES / LINE_BYTES,
    LINE_DIRTY = 1 << 30, /* set only in the L2's tags */
    NO_LINE = 1 << 29,
};

/* The path of one access is compiled as one function, whatever the compiler thinks of its size. */
#define HOT static inline __attribute__((always_inline))

static inline uint32_t line_make(uint32_t number, unsigned owner)
{
    return number | owner << LINE_NUMBER_BITS;
}

static inline uint32_t line_number(uint32_t line)
{
    return line & ((1U << LINE_NUMBER_BITS) - 1);
}

static inline unsigned line_owner(uint32_t line)
{
    return line >> LINE_NUMBER_BITS & 7;
}

static inline uint64_t later(uint64_t a_ps, uint64_t b_ps)
{
    return a_ps > b_ps ? a_ps : b_ps;
}

#endif
