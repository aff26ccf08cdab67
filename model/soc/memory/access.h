/* One load, store or fetch by a core, at an offset into its job's space.
 *
 * A load or store returns false if the core must first wait; it is then tried again. A load that
 * misses stalls the core. A store that misses does not, until the next one finds no fill free or
 * the store buffer is full. */
#ifndef IRQSIM_SOC_MEMORY_ACCESS_H
#define IRQSIM_SOC_MEMORY_ACCESS_H

#include "soc/memory/fill.h"
#include "soc/memory/prefetch.h"

enum {
    STORE_ENTRY_BITS = 4, /* the store buffer merges within 16 bytes */
};

/* The rare cases, kept out of line. */
bool access_turn_page(struct cluster *cluster, struct core *core, uint64_t address);
bool access_load_slowly(struct cluster *cluster, struct core *core, uint32_t line);
bool access_store_slowly(struct cluster *cluster, struct core *core, uint64_t address,
                         uint32_t bytes);
void access_refill_code(struct cluster *cluster, struct core *core, uint64_t address, bool runs_on);

/* The last page used is in the micro-TLB, where a hit changes nothing, so it needs no look-up. */
HOT bool access_translate(struct cluster *cluster, struct core *core, uint64_t address)
{
    return G_LIKELY(address >> PAGE_BITS == core->page) || access_turn_page(cluster, core, address);
}

HOT uint32_t access_line(const struct core *core, uint64_t address)
{
    return core->frame + (uint32_t)(address % PAGE_BYTES / LINE_BYTES);
}

HOT void access_note_hit(struct cache *cache, uint32_t line)
{
    if (G_UNLIKELY(cache->last_use))
        cache_use(cache, line, cache_find(cache, line));
}

HOT bool access_load(struct cluster *cluster, struct core *core, uint64_t address)
{
    if (!access_translate(cluster, core, address))
        return false;
    uint32_t line = access_line(core, address);
    if ((l2_locate(&cluster->l2, line)->l1 & (core->held | HELD_PREFETCHED)) != core->held)
        return access_load_slowly(cluster, core, line);
    access_note_hit(&core->l1d, line);
    return true;
}

/* A store has begun something that ends then, and later stores queue behind it. */
HOT void access_hold_stores(struct core *core, uint64_t address, uint64_t end_ps)
{
    window_add(&core->store_fills, end_ps);
    core->drained_ps = later(core->drained_ps, end_ps);
    core->last_stored = address >> STORE_ENTRY_BITS;
    core->buffered = 1;
}

/* A store that misses away from the last one starts a new run, which can fill its line only if it
 * starts with it. */
HOT void access_restart_run(struct core *core, uint64_t address, uint32_t bytes)
{
    core->run.next_address = address % LINE_BYTES == 0 ? address + bytes : NEVER;
    core->run.lines = bytes / LINE_BYTES;
}

/* The bytes lie in one line. */
HOT bool access_store(struct cluster *cluster, struct core *core, uint64_t address, uint32_t bytes)
{
    if (!access_translate(cluster, core, address))
        return false;
    uint32_t line = access_line(core, address);
    struct whereabouts *where = l2_locate(&cluster->l2, line);
    if (G_UNLIKELY(address == core->run.next_address))
        return access_store_slowly(cluster, core, address, bytes);
    if (where->l1 == 0) {
        if (core_waits(core, window_opens_ps(&core->store_fills)))
            return false;
        access_restart_run(core, address, bytes);
        access_hold_stores(core, address, fill_line(cluster, core, line, where, FILL_FOR_STORE));
        if (G_UNLIKELY(cluster->platform.prefetch_stores))
            prefetch_train(cluster, core, line);
        return true;
    }
    if (where->l1 != (core->held | HELD_DIRTY) || core->now_ps < core->drained_ps)
        return access_store_slowly(cluster, core, address, bytes);
    access_note_hit(&core->l1d, line);
    return true;
}

/* Where the code `runs_on` into the next line, a refill asks for that one too. */
HOT void access_fetch(struct cluster *cluster, struct core *core, uint64_t address, bool runs_on)
{
    uint32_t line = space_line(core->job->space, address);
    unsigned way = cache_find(&core->l1i, line);
    if (way == core->l1i.ways) {
        access_refill_code(cluster, core, address, runs_on);
        return;
    }
    cache_use(&core->l1i, line, way);
    if (G_UNLIKELY(core->fetched_ahead_ps > core->now_ps)) {
        core->quiet = false;
        core->now_ps = core->fetched_ahead_ps;
    }
}

#endif
