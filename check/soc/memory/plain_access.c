/* The plain model's loads, stores and fetches. */
#include "plain.h"

bool plain_waits(struct plain_core *core, uint64_t time_ps)
{
    if (core->now_ps < time_ps)
        core->wake_ps = time_ps;
    return core->now_ps < time_ps;
}

static uint64_t l2_ps(const struct plain *plain)
{
    return plain_ps(plain, plain->platform.l2_latency_mc);
}

static void stall_for_l2(struct plain *plain, struct plain_core *core, uint32_t line)
{
    plain_count(core, COUNTER_L2_ACCESS, 1);
    core->now_ps = plain_l2_read(plain, core, line, core->now_ps + l2_ps(plain));
}

static bool translate(struct plain *plain, struct plain_core *core, uint64_t address)
{
    const struct space *space = core->job->space;
    uint32_t page = address / PAGE_BYTES % space->pages;
    if (tlb_micro_holds(&core->tlb, tlb_entry(space, page)))
        return true;
    plain_count(core, COUNTER_L1D_TLB_REFILL, 1);
    if (!tlb_refill(&core->tlb, space, page))
        stall_for_l2(plain, core, space_descriptor_line(space, page));
    core->now_ps += plain_ps(plain, plain->platform.tlb_latency_mc);
    return false;
}

static void prefetch(struct plain *plain, struct plain_core *core,
                     const struct plain_stream *stream)
{
    for (int64_t ahead = 1; ahead <= core->prefetches.size; ahead++) {
        int64_t line = stream->line + ahead * stream->stride;
        if (line < 0 || line / LINES_PER_PAGE != stream->line / LINES_PER_PAGE)
            return;
        if (plain_find(&core->l1d, line) || plain_held_by_other(plain, core, line))
            continue;
        if (window_opens_ps(&core->prefetches) > core->now_ps)
            return;
        uint64_t ready_ps = plain_fill(plain, core, line, false);
        plain_find(&core->l1d, line)->prefetched = true;
        plain_find(&core->l1d, line)->ready_ps = ready_ps;
        window_add(&core->prefetches, ready_ps);
    }
}

static void train(struct plain *plain, struct plain_core *core, int64_t line)
{
    const struct platform *p = &plain->platform;
    for (uint64_t i = 0; i < p->prefetch_streams; i++) {
        struct plain_stream *stream = &core->streams[i];
        int64_t stride = line - stream->line;
        if (stream->valid && stride != 0 && ABS(stride) <= (int64_t)p->prefetch_stride) {
            stream->repeats = stride == stream->stride ? stream->repeats + 1 : 1;
            stream->stride = stride;
            stream->line = line;
            if (stream->repeats >= p->prefetch_trigger)
                prefetch(plain, core, stream);
            return;
        }
    }
    if (p->prefetch_streams)
        core->streams[core->streams_started++ % p->prefetch_streams] =
            (struct plain_stream){.valid = true, .line = line};
}

bool plain_load(struct plain *plain, struct plain_core *core, uint64_t address)
{
    if (!translate(plain, core, address))
        return false;
    uint32_t line = space_line(core->job->space, address);
    struct plain_line *hit = plain_find(&core->l1d, line);
    if (!hit) {
        if ((core->run_next - 1) / LINE_BYTES == address / LINE_BYTES) {
            core->run_next = NEVER;
            core->run_lines = 0;
        }
        uint64_t ready_ps = plain_fill(plain, core, line, false);
        train(plain, core, line);
        core->now_ps = ready_ps;
        return true;
    }
    if (hit->prefetched && plain_waits(core, hit->ready_ps))
        return false;
    plain_use(&core->l1d, hit);
    if (hit->prefetched) {
        hit->prefetched = false;
        train(plain, core, line);
    }
    return true;
}

static void hold_stores(struct plain_core *core, uint64_t address, uint64_t end_ps)
{
    window_add(&core->store_fills, end_ps);
    core->drained_ps = MAX(core->drained_ps, end_ps);
    core->last_stored = address / 16;
    core->buffered = 1;
}

static bool store_hit(struct plain *plain, struct plain_core *core, uint64_t address,
                      struct plain_line *hit)
{
    if (hit->prefetched && plain_waits(core, hit->ready_ps))
        return false;
    if (plain_held_by_other(plain, core, hit->line)) {
        if (plain_waits(core, window_opens_ps(&core->store_fills)))
            return false;
        plain_snoop(plain, core, hit->line, true);
        hold_stores(core, address, core->now_ps + l2_ps(plain));
    } else if (core->now_ps < core->drained_ps && address / 16 != core->last_stored) {
        if (core->buffered == plain->platform.store_buffer)
            return !plain_waits(core, core->drained_ps);
        core->buffered++;
        core->last_stored = address / 16;
    }
    bool trains = hit->prefetched && plain->platform.prefetch_stores;
    hit->dirty = true;
    hit->prefetched = false;
    plain_use(&core->l1d, hit);
    if (trains)
        train(plain, core, hit->line);
    return true;
}

static bool store_miss(struct plain *plain, struct plain_core *core, uint64_t address,
                       uint32_t line)
{
    const struct platform *p = &plain->platform;
    bool streams = address == core->run_next && core->run_lines + 1 >= p->streaming_l1 &&
                   !plain_held_by_other(plain, core, line);
    if (streams && address % LINE_BYTES != 0)
        return true;
    if (plain_waits(core, window_opens_ps(&core->store_fills)))
        return false;
    if (!streams) {
        hold_stores(core, address, plain_fill(plain, core, line, true));
        if (p->prefetch_stores)
            train(plain, core, line);
        return true;
    }
    struct plain_line whole = {.line = line, .dirty = true};
    uint64_t asked_ps = core->now_ps + l2_ps(plain);
    bool stays = plain_find(&plain->l2, line) || core->run_lines + 1 < p->streaming_l2;
    uint64_t placed_ps = stays ? plain_l2_put(plain, core, whole, asked_ps, true)
                               : plain_write(plain, core, line, asked_ps, true);
    plain_count(core, COUNTER_L2_ACCESS, 1);
    hold_stores(core, address, placed_ps - l2_ps(plain));
    return true;
}

bool plain_store(struct plain *plain, struct plain_core *core, uint64_t address, uint64_t bytes)
{
    if (!translate(plain, core, address))
        return false;
    bytes = MIN(bytes, LINE_BYTES - address % LINE_BYTES);
    uint32_t line = space_line(core->job->space, address);
    struct plain_line *hit = plain_find(&core->l1d, line);
    if (!(hit ? store_hit(plain, core, address, hit) : store_miss(plain, core, address, line)))
        return false;
    if (address == core->run_next) {
        core->run_next += bytes;
        core->run_lines += core->run_next % LINE_BYTES == 0;
    } else if (!hit) {
        core->run_next = address % LINE_BYTES == 0 ? address + bytes : NEVER;
        core->run_lines = bytes == LINE_BYTES;
    }
    return true;
}

void plain_fetch(struct plain *plain, struct plain_core *core, uint64_t address, bool runs_on)
{
    uint32_t line = space_line(core->job->space, address);
    struct plain_line *hit = plain_find(&core->l1i, line);
    if (hit) {
        plain_use(&core->l1i, hit);
        core->now_ps = MAX(core->now_ps, core->fetched_ahead_ps);
        return;
    }
    uint64_t asked_ps = core->now_ps;
    plain_count(core, COUNTER_L1I_REFILL, 1);
    plain_replace(&core->l1i, (struct plain_line){.line = line});
    stall_for_l2(plain, core, line);
    if (!runs_on || plain_find(&core->l1i, space_line(core->job->space, address + LINE_BYTES)))
        return;
    uint64_t ready_ps = core->now_ps;
    core->now_ps = asked_ps;
    plain_fetch(plain, core, address + LINE_BYTES, false);
    core->fetched_ahead_ps = core->now_ps;
    core->now_ps = ready_ps;
}
