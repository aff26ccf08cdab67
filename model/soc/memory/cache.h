/* The tags of a set-associative cache, and the choice of a line to replace. */
#ifndef IRQSIM_SOC_MEMORY_CACHE_H
#define IRQSIM_SOC_MEMORY_CACHE_H

#include "base/random.h"
#include "soc/memory/line.h"

struct cache {
    uint32_t *tags;     /* by set, then way; NO_LINE where empty */
    uint16_t *empty;    /* for each set, its empty ways */
    uint64_t *last_use; /* as the tags; NULL unless replacement is LRU */
    uint64_t uses;
    uint64_t chance;
    uint32_t set_mask;
    unsigned ways;
};

void cache_init(struct cache *cache, uint64_t size_bytes, uint64_t ways, bool lru,
                struct random random);
void cache_free(struct cache *cache);
void cache_clear(struct cache *cache);
unsigned cache_least_recent(const struct cache *cache, uint32_t line);

HOT size_t cache_slot(const struct cache *cache, uint32_t line, unsigned way)
{
    return (size_t)(line & cache->set_mask) * cache->ways + way;
}

/* The way that holds a clean tag, or `ways`. */
HOT unsigned cache_find(const struct cache *cache, uint32_t line)
{
    const uint32_t *set = &cache->tags[cache_slot(cache, line, 0)];
    unsigned found = cache->ways;
    for (unsigned way = 0; way < cache->ways; way++)
        found = set[way] == line ? way : found;
    return found;
}

HOT void cache_use(struct cache *cache, uint32_t line, unsigned way)
{
    if (G_UNLIKELY(cache->last_use))
        cache->last_use[cache_slot(cache, line, way)] = ++cache->uses;
}

/* Knuth's MMIX generator, whose upper half is good and costs one multiplication. */
HOT uint64_t cache_next_chance(uint64_t chance)
{
    return chance * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
}

HOT unsigned cache_random_way(uint64_t chance, unsigned ways)
{
    return (unsigned)((chance >> 32) * ways >> 32);
}

/* The way for a new line: the first empty one, or else the policy's. A number is drawn each time,
 * needed or not, which spares the host a branch. */
HOT unsigned cache_choose(struct cache *cache, uint32_t line)
{
    cache->chance = cache_next_chance(cache->chance);
    unsigned way = cache_random_way(cache->chance, cache->ways);
    if (G_UNLIKELY(cache->last_use))
        way = cache_least_recent(cache, line);
    unsigned empty = cache->empty[line & cache->set_mask];
    return (unsigned)__builtin_ctz(empty | (1U << way & -(unsigned)(empty == 0)));
}

/* Returns the tag that was there. */
HOT uint32_t cache_put(struct cache *cache, uint32_t tag, unsigned way)
{
    uint32_t *slot = &cache->tags[cache_slot(cache, tag, way)];
    uint32_t old = *slot;
    *slot = tag;
    cache->empty[tag & cache->set_mask] &= (uint16_t) ~(1U << way);
    cache_use(cache, tag, way);
    return old;
}

/* Returns the tag that was there. */
HOT uint32_t cache_remove(struct cache *cache, uint32_t line, unsigned way)
{
    uint32_t *slot = &cache->tags[cache_slot(cache, line, way)];
    uint32_t old = *slot;
    *slot = NO_LINE;
    cache->empty[line & cache->set_mask] |= (uint16_t)(1U << way);
    return old;
}

#endif
