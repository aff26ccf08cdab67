/* Sets of CPUs, VMs or interrupts, held as bits. */
#ifndef RTM_CORE_SETS_H
#define RTM_CORE_SETS_H

#include <stdint.h>

static inline uint32_t rtm_bit(unsigned member)
{
    return 1U << member;
}

/* The members from 0 to count - 1, for a count of up to 32. */
static inline uint32_t rtm_first(unsigned count)
{
    return (uint32_t)(((uint64_t)1 << count) - 1);
}

/* The set must not be empty. */
static inline unsigned rtm_lowest(uint32_t set)
{
    return (unsigned)__builtin_ctz(set);
}

static inline uint32_t rtm_without_lowest(uint32_t set)
{
    return set & (set - 1);
}

#endif
