/* A stream of accesses for cachegrind and for the model: scattered over a window that slides. */
#ifndef IRQSIM_CHECK_STREAM_H
#define IRQSIM_CHECK_STREAM_H

#include <stdint.h>

enum {
    STREAM_ACCESSES = 300000,
    STREAM_BYTES = 8 << 20,
};

static inline uint64_t stream_offset(uint64_t index, uint64_t window_bytes)
{
    uint64_t mixed = index * UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 29) * UINT64_C(0xbf58476d1ce4e5b9);
    return (index * 4 + (mixed >> 32) % window_bytes) % STREAM_BYTES & ~UINT64_C(7);
}

static inline int stream_stores(uint64_t index)
{
    return index % 3 == 0;
}

#endif
