/* A cluster with round numbers, so that its times can be worked out by hand. */
#ifndef IRQSIM_CHECK_MEMORY_RIG_H
#define IRQSIM_CHECK_MEMORY_RIG_H

#include "soc/memory/cluster.h"
#include "support/support.h"

#define NS PS_PER_NS
#define KIB UINT64_C(1024)
#define MIB (1024 * KIB)

/* The ZCU104's shape at 1 GHz and one instruction a cycle, with no refresh and no prefetcher. */
extern const struct platform round_platform;

struct passes {
    uint64_t count;
    uint64_t total_ps;
    uint64_t last_ps;
};

struct rig {
    struct cluster *cluster;
    const struct space *space; /* 16 MiB in every color, of owner 0 */
    uint64_t now_ps;
    uint64_t reported_ps;
    struct passes passes[MAX_CPUS];
};

/* The test's one rig, which replaces any earlier one. */
struct rig *rig_make(const struct platform *platform, uint64_t seed);

/* 8 bytes of each line. */
struct op loop_over(enum op_kind kind, uint64_t address, uint64_t size_bytes);

/* Runs the operation to its end as a guest, and returns how long it took. */
uint64_t rig_time_on(struct rig *rig, unsigned cpu, const struct space *space, struct op op);

/* The same on CPU 0 in the rig's space, after a pause in which all buffers drain. */
uint64_t rig_time(struct rig *rig, struct op op);

/* CPU 0's count as a guest. */
uint64_t rig_count(struct rig *rig, enum counter counter);

#endif
