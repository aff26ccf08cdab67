#include "soc/memory/l2.h"

#include "soc/memory/streams.h"

void l2_init(struct l2 *l2, const struct platform *platform, uint64_t seed)
{
    *l2 = (struct l2){
        .directory = g_new0(struct whereabouts, platform->dram_bytes / LINE_BYTES),
        .exclusive = platform->l2_exclusive,
    };
    cache_init(&l2->cache, platform->l2_bytes, platform->l2_ways,
               platform->l2_replacement == REPLACEMENT_LRU, random_stream(seed, STREAM_L2));
    bus_init(&l2->bus, platform);
}

void l2_free(struct l2 *l2)
{
    cache_free(&l2->cache);
    g_free(l2->directory);
}

uint64_t l2_read_and_keep(struct l2 *l2, uint64_t *counts, uint32_t line, uint64_t time_ps)
{
    const struct whereabouts *where = l2_locate(l2, line);
    if (where->l2) {
        cache_use(&l2->cache, line, where->l2 - 1U);
        return time_ps;
    }
    uint64_t ready_ps = l2_read_memory(l2, counts, line, time_ps);
    l2_put(l2, counts, line, time_ps, NOT_A_STORE);
    return ready_ps;
}
