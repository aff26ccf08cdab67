/* The memory model written plainly: every tag compared, every step taken, nothing looked ahead to.
 * It shares with the tuned model only what has no fast path: page placement, the TLB's tables, the
 * order of a chase, and the bus with DRAM, which are tested against hand calculations. */
#ifndef IRQSIM_CHECK_MEMORY_PLAIN_H
#define IRQSIM_CHECK_MEMORY_PLAIN_H

#include "rig.h"
#include "soc/memory/bus.h"
#include "soc/memory/tlb.h"

struct plain_line {
    bool valid;
    bool dirty;
    bool prefetched;
    uint32_t line;
    uint64_t last_use;
    uint64_t ready_ps;
};

struct plain_cache {
    struct plain_line *lines;
    uint64_t sets;
    uint64_t ways;
    bool lru;
    uint64_t chance;
    uint64_t uses;
};

struct plain_stream {
    bool valid;
    int64_t line;
    int64_t stride;
    uint64_t repeats;
};

struct plain_watch {
    bool set;
    enum counter counter;
    unsigned levels;
    uint64_t total;
};

struct plain_core {
    struct job *job;
    uint64_t now_ps;
    uint64_t wake_ps;
    uint64_t counts[LEVELS][COUNTER_KINDS];
    struct plain_cache l1d;
    struct plain_cache l1i;
    struct tlb tlb;
    struct plain_stream streams[4];
    uint64_t streams_started;
    struct window prefetches;
    struct window store_fills;
    uint64_t link_free_ps;
    uint64_t fetched_ahead_ps;
    uint64_t drained_ps;
    uint64_t buffered;
    uint64_t last_stored;
    uint64_t run_next;
    uint64_t run_lines;
    struct plain_watch watches[CLUSTER_WATCHES];
    struct passes passes;
};

struct plain {
    struct platform platform;
    struct plain_core cores[MAX_CPUS];
    struct plain_cache l2;
    struct bus bus;
    uint64_t now_ps;
    uint64_t evictions[MAX_OWNERS][MAX_OWNERS];
};

/* plain_caches.c */
void plain_init(struct plain *plain, const struct platform *platform, uint64_t seed);
void plain_free(struct plain *plain);
uint64_t plain_ps(const struct plain *plain, uint64_t millicycles);
void plain_count(struct plain_core *core, enum counter counter, uint64_t amount);
struct plain_line *plain_find(struct plain_cache *cache, uint32_t line);
void plain_use(struct plain_cache *cache, struct plain_line *line);
struct plain_line plain_replace(struct plain_cache *cache, struct plain_line line);
uint64_t plain_l2_put(struct plain *plain, struct plain_core *core, struct plain_line line,
                      uint64_t time_ps, bool by_store);
uint64_t plain_l2_read(struct plain *plain, struct plain_core *core, uint32_t line,
                       uint64_t time_ps);
uint64_t plain_write(struct plain *plain, struct plain_core *core, uint32_t line, uint64_t time_ps,
                     bool by_store);
struct plain_line *plain_held_by_other(struct plain *plain, struct plain_core *core, uint32_t line);
bool plain_snoop(struct plain *plain, struct plain_core *core, uint32_t line, bool for_store);
uint64_t plain_fill(struct plain *plain, struct plain_core *core, uint32_t line, bool for_store);

/* plain_access.c. A false result means that the core has to try again. */
bool plain_waits(struct plain_core *core, uint64_t time_ps);
bool plain_load(struct plain *plain, struct plain_core *core, uint64_t address);
bool plain_store(struct plain *plain, struct plain_core *core, uint64_t address, uint64_t bytes);
void plain_fetch(struct plain *plain, struct plain_core *core, uint64_t address, bool runs_on);

/* plain_jobs.c: as in cluster.h, with no cycles. */
void plain_start(struct plain *plain, unsigned cpu, struct job *job);
struct cluster_stop plain_run(struct plain *plain, uint64_t until_ps);

#endif
