/* The shared L2, and the directory that says where each line of memory is.
 *
 * The directory has two bytes for every line of DRAM, of which the host backs only those in use.
 * A look-up in an L1D or in the L2 is then one load and no comparison of tags. It is exact because
 * each change to a tag changes the directory too. Requests are counted in `counts`. */
#ifndef IRQSIM_SOC_MEMORY_L2_H
#define IRQSIM_SOC_MEMORY_L2_H

#include "base/limits.h"
#include "soc/memory/bus.h"
#include "soc/memory/cache.h"

enum {
    HELD_BY_ANY = (1 << MAX_CPUS) - 1, /* a bit for each L1D */
    HELD_DIRTY = 1 << MAX_CPUS,
    HELD_PREFETCHED = 2 << MAX_CPUS, /* and not yet used */
};

struct whereabouts {
    uint8_t l1;
    uint8_t l2; /* the way plus 1, or 0 */
};

struct l2 {
    struct whereabouts *directory;
    struct cache cache;
    bool exclusive;
    uint64_t occupancy[MAX_OWNERS];
    uint64_t evictions[MAX_OWNERS][MAX_OWNERS]; /* by the owner of the new line, then the old */
    struct bus bus;
};

void l2_init(struct l2 *l2, const struct platform *platform, uint64_t seed);
void l2_free(struct l2 *l2);

HOT struct whereabouts *l2_locate(const struct l2 *l2, uint32_t line)
{
    return &l2->directory[line_number(line)];
}

HOT uint64_t l2_read_memory(struct l2 *l2, uint64_t *counts, uint32_t line, uint64_t time_ps)
{
    counts[COUNTER_L2_REFILL]++;
    counts[COUNTER_BUS_ACCESS] += BEATS_PER_LINE;
    return bus_read(&l2->bus, line, time_ps);
}

HOT uint64_t l2_write_memory(struct l2 *l2, uint64_t *counts, uint32_t line, uint64_t time_ps,
                             unsigned source)
{
    counts[COUNTER_BUS_ACCESS] += BEATS_PER_LINE;
    return bus_write(&l2->bus, line, time_ps, source);
}

/* Puts a line in, dirty if its tag says so. Returns when any line that it displaces has left. */
HOT uint64_t l2_put(struct l2 *l2, uint64_t *counts, uint32_t tag, uint64_t time_ps,
                    unsigned source)
{
    struct whereabouts *where = l2_locate(l2, tag);
    if (G_UNLIKELY(where->l2)) {
        l2->cache.tags[cache_slot(&l2->cache, tag, where->l2 - 1U)] |= tag & LINE_DIRTY;
        return time_ps;
    }
    unsigned way = cache_choose(&l2->cache, tag);
    uint32_t old = cache_put(&l2->cache, tag, way);
    where->l2 = (uint8_t)(way + 1);
    l2->occupancy[line_owner(tag)]++;
    if (old == NO_LINE)
        return time_ps;
    l2_locate(l2, old)->l2 = 0;
    l2->occupancy[line_owner(old)]--;
    l2->evictions[line_owner(tag)][line_owner(old)]++;
    if (!(old & LINE_DIRTY))
        return time_ps;
    counts[COUNTER_L2_WRITE_BACK]++;
    return l2_write_memory(l2, counts, old, time_ps, source);
}

/* Takes out a line that is there, and returns whether it is dirty. */
HOT bool l2_take(struct l2 *l2, uint32_t line, struct whereabouts *where)
{
    uint32_t tag = cache_remove(&l2->cache, line, where->l2 - 1U);
    where->l2 = 0;
    l2->occupancy[line_owner(line)]--;
    return tag & LINE_DIRTY;
}

/* Reads a line and leaves it in the L2, as a fetch or a table walk does. Returns when it is read.
 */
uint64_t l2_read_and_keep(struct l2 *l2, uint64_t *counts, uint32_t line, uint64_t time_ps);

#endif
