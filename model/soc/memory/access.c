#include "soc/memory/access.h"

static uint64_t read_through_l2(struct cluster *cluster, struct core *core, uint32_t line)
{
    core->counts[COUNTER_L2_ACCESS]++;
    return l2_read_and_keep(&cluster->l2, core->counts, line, core->now_ps + cluster->timing.l2_ps);
}

static uint64_t fill_code(struct cluster *cluster, struct core *core, uint32_t line)
{
    core->counts[COUNTER_L1I_REFILL]++;
    core->holds_code = true;
    cache_put(&core->l1i, line, cache_choose(&core->l1i, line));
    return read_through_l2(cluster, core, line);
}

void access_refill_code(struct cluster *cluster, struct core *core, uint64_t address, bool runs_on)
{
    core->quiet = false;
    uint64_t ready_ps = fill_code(cluster, core, space_line(core->job->space, address));
    uint32_t next = space_line(core->job->space, address + LINE_BYTES);
    if (runs_on && cache_find(&core->l1i, next) == core->l1i.ways)
        core->fetched_ahead_ps = fill_code(cluster, core, next);
    core->now_ps = ready_ps;
}

/* A walk reads the last-level descriptor alone: the walk cache holds the levels above. */
bool access_turn_page(struct cluster *cluster, struct core *core, uint64_t address)
{
    const struct space *space = core->job->space;
    uint32_t page = space_page(space, address);
    core->page = address >> PAGE_BITS;
    core->frame = space->frames[page];
    if (tlb_micro_holds(&core->tlb, tlb_entry(space, page)))
        return true;
    core->quiet = false;
    core->counts[COUNTER_L1D_TLB_REFILL]++;
    if (!tlb_refill(&core->tlb, space, page))
        core->now_ps = read_through_l2(cluster, core, space_descriptor_line(space, page));
    core->now_ps += cluster->timing.tlb_ps;
    return false;
}

static uint64_t prefetched_ps(const struct core *core, uint32_t line)
{
    return core->prefetcher.ready_ps[cache_slot(&core->l1d, line, cache_find(&core->l1d, line))];
}

bool access_load_slowly(struct cluster *cluster, struct core *core, uint32_t line)
{
    struct whereabouts *where = l2_locate(&cluster->l2, line);
    uint64_t ready_ps = core->now_ps;
    if (where->l1 & core->held) {
        if (core_waits(core, prefetched_ps(core, line)))
            return false;
        core->quiet = false;
        where->l1 &= (uint8_t)~HELD_PREFETCHED;
        access_note_hit(&core->l1d, line);
    } else {
        /* A load from the line being written ends streaming. */
        uint64_t written = core->run.next_address - 1;
        if (written >> PAGE_BITS == core->page && access_line(core, written) == line)
            core->run = (struct store_run){.next_address = NEVER};
        ready_ps = fill_line(cluster, core, line, where, FILL_FOR_LOAD);
    }
    prefetch_train(cluster, core, line);
    core->now_ps = ready_ps;
    return true;
}

/* Whether the store buffer has room, or an entry to merge with. */
static bool buffer_store(const struct cluster *cluster, struct core *core, uint64_t address)
{
    if (core->now_ps >= core->drained_ps)
        return true;
    core->quiet = false;
    if (address >> STORE_ENTRY_BITS == core->last_stored)
        return true;
    if (core->buffered == cluster->platform.store_buffer)
        return !core_waits(core, core->drained_ps);
    core->buffered++;
    core->last_stored = address >> STORE_ENTRY_BITS;
    return true;
}

static void extend_run(struct core *core, uint32_t bytes)
{
    core->quiet = false;
    core->run.next_address += bytes;
    core->run.lines += core->run.next_address % LINE_BYTES == 0;
}

/* A whole line needs no fill. Returns when it has left the core. */
static uint64_t stream_line(struct cluster *cluster, struct core *core, uint32_t line)
{
    struct l2 *l2 = &cluster->l2;
    uint64_t asked_ps = core->now_ps + cluster->timing.l2_ps;
    uint64_t placed_ps;
    core->counts[COUNTER_L2_ACCESS]++;
    if (l2_locate(l2, line)->l2 || core->run.lines + 1 < cluster->platform.streaming_l2)
        placed_ps = l2_put(l2, core->counts, line | LINE_DIRTY, asked_ps, core->cpu);
    else
        placed_ps = l2_write_memory(l2, core->counts, line, asked_ps, core->cpu);
    return placed_ps - cluster->timing.l2_ps;
}

static bool store_hit(struct cluster *cluster, struct core *core, uint64_t address, uint32_t line)
{
    struct whereabouts *where = l2_locate(&cluster->l2, line);
    bool prefetched = where->l1 & HELD_PREFETCHED;
    if (prefetched && core_waits(core, prefetched_ps(core, line)))
        return false;
    if (where->l1 & HELD_BY_ANY & ~core->held) {
        if (core_waits(core, window_opens_ps(&core->store_fills)))
            return false;
        fill_snoop(cluster, core, line, true);
        access_hold_stores(core, address, core->now_ps + cluster->timing.l2_ps);
    } else if (!buffer_store(cluster, core, address)) {
        return false;
    }
    if (where->l1 != (core->held | HELD_DIRTY) || core->now_ps < core->drained_ps)
        core->quiet = false;
    where->l1 = core->held | HELD_DIRTY;
    access_note_hit(&core->l1d, line);
    if (prefetched && cluster->platform.prefetch_stores)
        prefetch_train(cluster, core, line);
    return true;
}

bool access_store_slowly(struct cluster *cluster, struct core *core, uint64_t address,
                         uint32_t bytes)
{
    uint32_t line = access_line(core, address);
    struct whereabouts *where = l2_locate(&cluster->l2, line);
    bool in_run = address == core->run.next_address;
    if (where->l1 & core->held) {
        if (!store_hit(cluster, core, address, line))
            return false;
        if (in_run)
            extend_run(core, bytes);
        return true;
    }

    bool streams = in_run && !where->l1 && core->run.lines + 1 >= cluster->platform.streaming_l1;
    if (streams && address % LINE_BYTES != 0) {
        extend_run(core, bytes); /* the line went with its first store */
        return true;
    }
    if (core_waits(core, window_opens_ps(&core->store_fills)))
        return false;
    access_hold_stores(core, address,
                       streams ? stream_line(cluster, core, line)
                               : fill_line(cluster, core, line, where, FILL_FOR_STORE));
    if (in_run)
        extend_run(core, bytes);
    else
        access_restart_run(core, address, bytes);
    if (!streams && cluster->platform.prefetch_stores)
        prefetch_train(cluster, core, line);
    return true;
}
