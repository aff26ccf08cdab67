/* Work for a core: a list of operations and how far it has got. Whoever makes a job owns it and
 * its operations. The place is kept in the job, so a core can leave it and come back. */
#ifndef IRQSIM_SOC_MEMORY_JOB_H
#define IRQSIM_SOC_MEMORY_JOB_H

#include "base/counter.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    LINE_BITS = 6,
    LINE_BYTES = 1 << LINE_BITS,
    PAGE_BITS = 12,
    PAGE_BYTES = 1 << PAGE_BITS,
};

enum op_kind {
    /* Loops of `count` accesses of `width_bytes`, `stride_bytes` apart from `address`, with
     * `instructions` instructions for each. With 0 it is a plain loop, unrolled over a line. */
    OP_READ,
    OP_WRITE,
    OP_MODIFY, /* a load and a store */
    OP_COPY,   /* a load, and a store as far from `destination` */
    OP_CHASE,  /* loads that wait for each other, in an order that `destination` seeds */

    /* `count` `records` of code that calls and branches. With the first, `instructions` more
     * retire, and `accesses` more are made to data that is in the L1. */
    OP_CODE,
    OP_COMPUTE, /* `count` picoseconds of instructions that touch no memory */
    OP_STALL,   /* `count` picoseconds of waiting, as for a device register */
    OP_BARRIER, /* waits for the store buffer to drain */
    OP_INVALIDATE_ICACHE,
    OP_RECORDS, /* `count` of a real program's `records` */
};

struct op {
    enum op_kind kind;
    uint32_t stride_bytes;
    uint32_t width_bytes;
    uint32_t instructions;
    uint32_t accesses;
    uint64_t count;
    uint64_t address; /* an offset into the job's space */
    uint64_t destination;
    const uint64_t *records;
};

enum record_kind {
    RECORD_LOAD,
    RECORD_STORE,
    RECORD_FETCH,        /* to another line of code; with any size bits, the next follows */
    RECORD_INSTRUCTIONS, /* nothing but its instructions */
    RECORD_INVALIDATE_ICACHE,
};

/* One step of a real program: `instructions` (under 2^16) retire, and the last of them makes the
 * access, of 2^size_bits bytes (up to a line) at an offset (under 2^40) into the job's space. */
static inline uint64_t record_make(enum record_kind kind, uint64_t address, unsigned size_bits,
                                   unsigned instructions)
{
    return address << 24 | (uint64_t)instructions << 8 | size_bits << 4 | (unsigned)kind;
}

static inline enum record_kind record_kind_of(uint64_t record)
{
    return (enum record_kind)(record & 0xf);
}

static inline unsigned record_size_bits(uint64_t record)
{
    return record >> 4 & 0x7;
}

static inline unsigned record_instructions(uint64_t record)
{
    return record >> 8 & 0xffff;
}

static inline uint64_t record_address(uint64_t record)
{
    return record >> 24;
}

struct space;

struct job {
    const struct op *ops;
    size_t op_count;
    const struct space *space; /* addresses past its end wrap round */
    enum level level;
    bool repeats; /* never ends; the cluster reports each pass */

    /* The cluster's. All zero at the start, and again when the job has ended. */
    size_t op_index;
    uint64_t done;
    bool loaded; /* the load of a modify or a copy is made, and its store is not */
    uint64_t pass_start_ps;
    bool started;
};

#endif
