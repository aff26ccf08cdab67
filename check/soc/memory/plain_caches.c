/* The plain model's caches, and lines moving between them. */
#include "plain.h"
#include "soc/memory/streams.h"

static struct plain_cache make_cache(uint64_t size_bytes, uint64_t ways, uint64_t replacement,
                                     uint64_t seed, uint64_t stream)
{
    return (struct plain_cache){.lines = g_new0(struct plain_line, size_bytes / LINE_BYTES),
                                .sets = size_bytes / LINE_BYTES / ways,
                                .ways = ways,
                                .lru = replacement == REPLACEMENT_LRU,
                                .chance = random_stream(seed, stream).state};
}

void plain_init(struct plain *plain, const struct platform *p, uint64_t seed)
{
    *plain = (struct plain){.platform = *p};
    plain->l2 = make_cache(p->l2_bytes, p->l2_ways, p->l2_replacement, seed, STREAM_L2);
    bus_init(&plain->bus, p);
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        struct plain_core *core = &plain->cores[cpu];
        core->l1d =
            make_cache(p->l1d_bytes, p->l1d_ways, p->l1_replacement, seed, STREAM_L1D + cpu);
        core->l1i =
            make_cache(p->l1i_bytes, p->l1i_ways, p->l1_replacement, seed, STREAM_L1I + cpu);
        core->prefetches.size = p->prefetch_depth;
        core->store_fills.size = p->store_fills;
        core->run_next = NEVER;
        tlb_init(&core->tlb, p);
    }
}

void plain_free(struct plain *plain)
{
    g_free(plain->l2.lines);
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        g_free(plain->cores[cpu].l1d.lines);
        g_free(plain->cores[cpu].l1i.lines);
    }
}

uint64_t plain_ps(const struct plain *plain, uint64_t millicycles)
{
    return (uint64_t)(0.5L + (long double)millicycles * 1e9L / plain->platform.cpu_hz);
}

void plain_count(struct plain_core *core, enum counter counter, uint64_t amount)
{
    core->counts[core->job->level][counter] += amount;
}

struct plain_line *plain_find(struct plain_cache *cache, uint32_t line)
{
    struct plain_line *set = &cache->lines[line % cache->sets * cache->ways];
    for (uint64_t way = 0; way < cache->ways; way++)
        if (set[way].valid && set[way].line == line)
            return &set[way];
    return NULL;
}

void plain_use(struct plain_cache *cache, struct plain_line *line)
{
    line->last_use = ++cache->uses;
}

/* Returns the line that was there. */
struct plain_line plain_replace(struct plain_cache *cache, struct plain_line line)
{
    struct plain_line *set = &cache->lines[line.line % cache->sets * cache->ways];
    cache->chance = cache->chance * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    struct plain_line *slot = &set[(cache->chance >> 32) * cache->ways >> 32];
    for (uint64_t way = 0; cache->lru && way < cache->ways; way++)
        if (set[way].last_use < slot->last_use)
            slot = &set[way];
    for (uint64_t way = cache->ways; way-- > 0;)
        if (!set[way].valid)
            slot = &set[way];
    struct plain_line old = *slot;
    *slot = (struct plain_line){.valid = true, .dirty = line.dirty, .line = line.line};
    plain_use(cache, slot);
    return old;
}

static uint64_t read_memory(struct plain *plain, struct plain_core *core, uint32_t line,
                            uint64_t time_ps)
{
    plain_count(core, COUNTER_L2_REFILL, 1);
    plain_count(core, COUNTER_BUS_ACCESS, 4);
    return bus_read(&plain->bus, line, time_ps);
}

uint64_t plain_write(struct plain *plain, struct plain_core *core, uint32_t line, uint64_t time_ps,
                     bool by_store)
{
    plain_count(core, COUNTER_BUS_ACCESS, 4);
    return bus_write(&plain->bus, line, time_ps, by_store ? core - plain->cores : NOT_A_STORE);
}

uint64_t plain_l2_put(struct plain *plain, struct plain_core *core, struct plain_line line,
                      uint64_t time_ps, bool by_store)
{
    struct plain_line *there = plain_find(&plain->l2, line.line);
    if (there) {
        there->dirty |= line.dirty;
        return time_ps;
    }
    struct plain_line old = plain_replace(&plain->l2, line);
    if (!old.valid)
        return time_ps;
    plain->evictions[line_owner(line.line)][line_owner(old.line)]++;
    if (!old.dirty)
        return time_ps;
    plain_count(core, COUNTER_L2_WRITE_BACK, 1);
    return plain_write(plain, core, old.line, time_ps, by_store);
}

uint64_t plain_l2_read(struct plain *plain, struct plain_core *core, uint32_t line,
                       uint64_t time_ps)
{
    struct plain_line *there = plain_find(&plain->l2, line);
    if (there) {
        plain_use(&plain->l2, there);
        return time_ps;
    }
    uint64_t ready_ps = read_memory(plain, core, line, time_ps);
    plain_l2_put(plain, core, (struct plain_line){.line = line}, time_ps, false);
    return ready_ps;
}

struct plain_line *plain_held_by_other(struct plain *plain, struct plain_core *core, uint32_t line)
{
    for (struct plain_core *other = plain->cores; other < plain->cores + MAX_CPUS; other++)
        if (other != core && plain_find(&other->l1d, line))
            return plain_find(&other->l1d, line);
    return NULL;
}

/* Returns whether the line is dirty. Every copy of a line says the same. */
bool plain_snoop(struct plain *plain, struct plain_core *core, uint32_t line, bool for_store)
{
    bool dirty = false;
    for (struct plain_core *other = plain->cores; other < plain->cores + MAX_CPUS; other++) {
        struct plain_line *copy = other == core ? NULL : plain_find(&other->l1d, line);
        if (copy) {
            dirty = copy->dirty;
            copy->prefetched = false;
            copy->valid = !for_store;
        }
    }
    return dirty;
}

uint64_t plain_fill(struct plain *plain, struct plain_core *core, uint32_t line, bool for_store)
{
    const struct platform *p = &plain->platform;
    uint64_t start_ps = MAX(core->now_ps, core->link_free_ps);
    uint64_t asked_ps = start_ps + plain_ps(plain, p->l2_latency_mc);
    uint64_t ready_ps = asked_ps;
    struct plain_line fresh = {.line = line, .dirty = for_store};
    struct plain_line *in_l2 = plain_find(&plain->l2, line);
    plain_count(core, COUNTER_L1D_REFILL, 1);
    plain_count(core, COUNTER_L2_ACCESS, 1);
    if (plain_held_by_other(plain, core, line)) {
        fresh.dirty |= plain_snoop(plain, core, line, for_store);
    } else if (!p->l2_exclusive) {
        ready_ps = plain_l2_read(plain, core, line, asked_ps);
    } else if (in_l2) {
        fresh.dirty |= in_l2->dirty;
        in_l2->valid = false;
    } else {
        ready_ps = read_memory(plain, core, line, asked_ps);
    }

    struct plain_line old = plain_replace(&core->l1d, fresh);
    uint64_t eviction_ps = 0;
    uint64_t placed_ps = asked_ps;
    if (old.valid && !plain_held_by_other(plain, core, old.line)) {
        eviction_ps = old.dirty ? plain_ps(plain, p->l1d_eviction_mc) : 0;
        if (p->l2_exclusive || (old.dirty && plain_find(&plain->l2, old.line))) {
            plain_count(core, COUNTER_L2_ACCESS, 1);
            placed_ps = plain_l2_put(plain, core, old, asked_ps, for_store);
        } else if (old.dirty) {
            placed_ps = plain_write(plain, core, old.line, asked_ps, for_store);
        }
    }
    core->link_free_ps = start_ps + plain_ps(plain, p->l2_transfer_mc) + eviction_ps;
    return for_store ? MAX(ready_ps, placed_ps) + eviction_ps : ready_ps;
}
