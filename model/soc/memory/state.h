/* The cluster's state, for the files of this directory alone.
 *
 * A core works in steps: one access to one line, or one instruction that makes none. The core
 * with the earliest turn takes the next step, the lower number first on a tie. */
#ifndef IRQSIM_SOC_MEMORY_STATE_H
#define IRQSIM_SOC_MEMORY_STATE_H

#include "soc/memory/cluster.h"
#include "soc/memory/l2.h"
#include "soc/memory/tlb.h"

enum {
    CPU_BITS = 2,
    MOST_STREAMS = 4,
};

#define END_OF_TIME_PS (UINT64_C(1) << 61)

struct stream {
    uint32_t line; /* the last that was asked for */
    int32_t stride;
    unsigned repeats; /* of that stride */
};

struct prefetcher {
    struct stream streams[MOST_STREAMS];
    unsigned next_stream;
    struct window fills;
    uint64_t *ready_ps; /* for each slot of the L1D */
};

/* The bytes that stores have written one after another, which start write streaming. */
struct store_run {
    uint64_t next_address;
    uint64_t lines; /* whole ones */
};

/* Steps or passes, all alike, that were taken at once and may be partly taken back. */
struct leap {
    uint64_t count; /* 0 if there is none */
    uint64_t each_ps;
    uint64_t instructions; /* of each */
    uint64_t accesses;     /* of each */
    bool passes;
};

struct watch {
    enum counter counter;
    unsigned levels;
    uint64_t total;
};

/* A stretch of a loop in which every step is the same, worked out once. */
struct stretch {
    uint64_t end; /* of the job's `done`; 0 unless one is running */
    uint64_t source;
    uint64_t target;
    uint64_t step_bytes;
    uint64_t step_ps;
    uint64_t instructions;
    uint32_t accesses;
    uint32_t stored_bytes; /* without a gap from the first; 0 if it does not store */
    bool loads;
};

struct core {
    uint64_t now_ps;  /* the end of its last step */
    uint64_t wake_ps; /* what it waits for, which an interrupt cuts short */
    struct job *job;
    uint64_t *counts; /* the job's level's */
    unsigned cpu;
    uint8_t held;      /* its bit in the directory */
    bool quiet;        /* in this pass nothing has changed but time and counts */
    unsigned watching; /* a set of watches */
    struct stretch stretch;

    uint64_t page; /* of the last data access, or NEVER */
    uint32_t frame;
    struct cache l1d;
    uint64_t link_free_ps;
    uint64_t fetched_ahead_ps; /* when the last line of code that was prefetched arrives */
    uint64_t drained_ps;       /* when the store buffer is empty */
    uint64_t last_stored;      /* which 16 bytes */
    unsigned buffered;
    struct store_run run;
    uint64_t totals[LEVELS][COUNTER_KINDS]; /* picoseconds, for the cycles */
    struct window store_fills;

    struct cache l1i;
    bool holds_code; /* the L1I is not empty */
    struct tlb tlb;
    struct prefetcher prefetcher;
    struct leap leap;
    uint64_t pass_instructions; /* the counts when this pass began */
    uint64_t pass_accesses;
    uint64_t busy_since_ps;
    struct watch watches[CLUSTER_WATCHES];
};

/* See sprint.h. It has at hand all that it needs of its core. */
struct sprint {
    _Alignas(LINE_BYTES) uint32_t number; /* of the next store's line */
    uint32_t end_number;                  /* 0 if the core is not sprinting */
    uint32_t stride;
    uint32_t first_number;
    uint32_t owner; /* as a line has it */
    uint32_t set_mask;
    uint32_t *tags;
    const uint16_t *empty;
    uint64_t chance;
    uint64_t last_turn;
    uint16_t owned; /* the whereabouts of a line that the core has written */
    uint32_t reads; /* from DRAM */
    uint32_t writes;
    uint32_t evicted[MAX_OWNERS]; /* from the L2 */
};

struct timing {
    uint64_t cycle_ps;
    uint64_t instruction_ps;
    uint64_t code_instruction_ps;
    uint64_t load_ps;
    uint64_t eviction_ps;
    uint64_t l2_ps;
    uint64_t transfer_ps;
    uint64_t tlb_ps;
};

struct cluster {
    /* A turn is a time with the core's number below it, so the least turn names its core, and
     * finding it takes no heap and no branch. An idle core's is NEVER. */
    uint64_t turns[MAX_CPUS];
    uint64_t now_turn; /* every turn before it is taken */
    struct timing timing;
    struct sprint sprints[MAX_CPUS];
    bool may_sprint;
    struct l2 l2;
    struct core cores[MAX_CPUS];
    struct platform platform;
    struct allocator allocator;
    GPtrArray *spaces;
    struct pass_listener listener;
};

HOT uint64_t turn_time_ps(uint64_t turn)
{
    return turn >> CPU_BITS;
}

HOT uint64_t core_turn(const struct core *core)
{
    return later(core->now_ps, core->wake_ps) << CPU_BITS | core->cpu;
}

HOT void core_retire(struct core *core, uint64_t instructions, uint64_t accesses, uint64_t time_ps)
{
    core->counts[COUNTER_INSTRUCTIONS] += instructions;
    core->counts[COUNTER_MEM_ACCESS] += accesses;
    core->now_ps += time_ps;
}

/* Whether the core must wait for that time. It then tries the same step again, in its turn, which
 * keeps requests to the shared parts in time order. */
HOT bool core_waits(struct core *core, uint64_t time_ps)
{
    if (core->now_ps >= time_ps)
        return false;
    core->wake_ps = time_ps;
    core->quiet = false;
    return true;
}

#endif
