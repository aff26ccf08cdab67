/* Bringing a line into an L1D, and moving out the line that it replaces. */
#ifndef IRQSIM_SOC_MEMORY_FILL_H
#define IRQSIM_SOC_MEMORY_FILL_H

#include "soc/memory/state.h"

enum fill_cause {
    FILL_FOR_LOAD,
    FILL_FOR_STORE,
    FILL_FOR_PREFETCH,
};

/* Another core wants a line that others hold: they lose it if it is for a store. */
void fill_snoop(struct cluster *cluster, const struct core *core, uint32_t line, bool for_store);

/* Returns when the line that leaves has a place. */
HOT uint64_t fill_evict(struct cluster *cluster, struct core *core, uint32_t line, uint64_t time_ps,
                        unsigned source, uint64_t *busy_ps)
{
    struct l2 *l2 = &cluster->l2;
    struct whereabouts *where = l2_locate(l2, line);
    if (G_UNLIKELY(where->l1 & HELD_BY_ANY & ~core->held)) {
        where->l1 &= (uint8_t)~core->held;
        return time_ps;
    }
    bool dirty = where->l1 & HELD_DIRTY;
    where->l1 = 0;
    *busy_ps = dirty ? cluster->timing.eviction_ps : 0;
    if (G_UNLIKELY(!l2->exclusive)) {
        if (!dirty)
            return time_ps;
        if (!where->l2)
            return l2_write_memory(l2, core->counts, line, time_ps, source);
    }
    core->counts[COUNTER_L2_ACCESS]++;
    return l2_put(l2, core->counts, line | (dirty ? LINE_DIRTY : 0), time_ps, source);
}

/* Returns when a load has its data, or when a store's fill is over, eviction and all. */
HOT uint64_t fill_line(struct cluster *cluster, struct core *core, uint32_t line,
                       struct whereabouts *where, enum fill_cause cause)
{
    struct l2 *l2 = &cluster->l2;
    bool for_store = cause == FILL_FOR_STORE;
    uint64_t start_ps = later(core->now_ps, core->link_free_ps);
    uint64_t asked_ps = start_ps + cluster->timing.l2_ps;
    uint64_t ready_ps = asked_ps;
    unsigned state = core->held;
    core->quiet = false;
    core->counts[COUNTER_L1D_REFILL]++;
    core->counts[COUNTER_L2_ACCESS]++;

    if (G_UNLIKELY(where->l1)) {
        fill_snoop(cluster, core, line, for_store);
        state |= where->l1;
    } else if (G_UNLIKELY(!l2->exclusive)) {
        ready_ps = l2_read_and_keep(l2, core->counts, line, asked_ps);
    } else if (where->l2) {
        state |= l2_take(l2, line, where) ? HELD_DIRTY : 0;
    } else {
        ready_ps = l2_read_memory(l2, core->counts, line, asked_ps);
    }
    state |= for_store ? HELD_DIRTY : cause == FILL_FOR_PREFETCH ? HELD_PREFETCHED : 0;
    where->l1 = (uint8_t)state;

    unsigned way = cache_choose(&core->l1d, line);
    uint32_t old = cache_put(&core->l1d, line, way);
    uint64_t eviction_ps = 0;
    uint64_t placed_ps = asked_ps;
    if (G_LIKELY(old != NO_LINE))
        placed_ps = fill_evict(cluster, core, old, asked_ps, for_store ? core->cpu : NOT_A_STORE,
                               &eviction_ps);
    core->link_free_ps = start_ps + cluster->timing.transfer_ps + eviction_ps;
    if (cause == FILL_FOR_PREFETCH)
        core->prefetcher.ready_ps[cache_slot(&core->l1d, line, way)] = ready_ps;
    return for_store ? later(ready_ps, placed_ps) + eviction_ps : ready_ps;
}

#endif
