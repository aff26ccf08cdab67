#include "soc/memory/cache.h"

void cache_init(struct cache *cache, uint64_t size_bytes, uint64_t ways, bool lru,
                struct random random)
{
    size_t sets = size_bytes / LINE_BYTES / ways;
    *cache = (struct cache){
        /* Aligned, so that a set of 16 ways is one line of the host's cache. */
        .tags = g_aligned_alloc(sets * ways, sizeof(uint32_t), LINE_BYTES),
        .empty = g_new(uint16_t, sets),
        .last_use = lru ? g_new0(uint64_t, sets * ways) : NULL,
        .chance = random.state,
        .set_mask = (uint32_t)sets - 1,
        .ways = (unsigned)ways,
    };
    cache_clear(cache);
}

void cache_free(struct cache *cache)
{
    g_aligned_free(cache->tags);
    g_free(cache->empty);
    g_free(cache->last_use);
}

void cache_clear(struct cache *cache)
{
    size_t sets = (size_t)cache->set_mask + 1;
    for (size_t set = 0; set < sets; set++)
        cache->empty[set] = (uint16_t)((1U << cache->ways) - 1);
    for (size_t slot = 0, slots = sets * cache->ways; slot < slots; slot++)
        cache->tags[slot] = NO_LINE;
}

unsigned cache_least_recent(const struct cache *cache, uint32_t line)
{
    const uint64_t *last_use = &cache->last_use[cache_slot(cache, line, 0)];
    unsigned oldest = 0;
    for (unsigned way = 1; way < cache->ways; way++)
        if (last_use[way] < last_use[oldest])
            oldest = way;
    return oldest;
}
