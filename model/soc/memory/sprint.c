#include "soc/memory/sprint.h"

#include "soc/memory/access.h"
#include "soc/memory/counts.h"

#include <string.h>

enum {
    L1_WAYS = 4,
    L2_WAYS = 16,
    MOST_EVENTS = 2 * BEATS_PER_LINE, /* of one kind in a step, instructions apart */
};

bool sprint_suits(const struct platform *platform)
{
    return platform->l1d_ways == L1_WAYS && platform->l1_replacement == REPLACEMENT_RANDOM &&
           platform->l2_ways == L2_WAYS && platform->l2_replacement == REPLACEMENT_RANDOM &&
           platform->l2_exclusive && platform->store_fills == 1 && !platform->prefetch_stores &&
           platform->l2_transfer_mc <= platform->l2_latency_mc;
}

void sprint_begin(struct cluster *cluster, struct core *core, uint64_t address)
{
    const struct stretch *stretch = &core->stretch;
    if (address == core->run.next_address || stretch->step_ps > cluster->timing.l2_ps ||
        core->link_free_ps > core->wake_ps)
        return;
    /* Each step looks ahead to the next, so the last in the page or the loop is left out. */
    uint64_t bytes = MIN(PAGE_BYTES - address % PAGE_BYTES, stretch->end - core->job->done);
    uint32_t steps = (uint32_t)((bytes - 1) / stretch->step_bytes);
    if (core->watching) {
        uint64_t room = counts_room(core, COUNTER_KINDS) / MAX(stretch->instructions, MOST_EVENTS);
        steps = (uint32_t)MIN(steps, room);
    }
    if (steps == 0)
        return;
    uint32_t line = access_line(core, address);
    uint32_t stride = (uint32_t)(stretch->step_bytes / LINE_BYTES);
    cluster->sprints[core->cpu] = (struct sprint){
        .line = line,
        .end_line = line + steps * stride,
        .stride = stride,
        .first_line = line,
        .core = core,
        .owned = {.l1 = core->held | HELD_DIRTY},
    };
}

void sprint_account(struct cluster *cluster, struct core *core)
{
    struct sprint *sprint = &cluster->sprints[core->cpu];
    const struct stretch *stretch = &core->stretch;
    uint64_t steps = (sprint->line - sprint->first_line) / sprint->stride;
    sprint->line = sprint->end_line = 0;
    if (steps == 0)
        return;
    core->job->done += steps * stretch->step_bytes;
    core->counts[COUNTER_L1D_REFILL] += steps;
    core->counts[COUNTER_L2_ACCESS] += 2 * steps;
    core->counts[COUNTER_L2_REFILL] += sprint->reads;
    core->counts[COUNTER_L2_WRITE_BACK] += sprint->writes;
    core->counts[COUNTER_BUS_ACCESS] += (sprint->reads + sprint->writes) * BEATS_PER_LINE;
    core->quiet = false;

    uint64_t address = stretch->target + core->job->done - stretch->step_bytes;
    core->now_ps = turn_time_ps(sprint->last_turn);
    core->wake_ps = turn_time_ps(cluster->turns[core->cpu]);
    core->link_free_ps = core->now_ps + cluster->timing.transfer_ps + cluster->timing.eviction_ps;
    access_restart_run(core, address, stretch->stored_bytes);
    access_hold_stores(core, address, core->wake_ps);
    core_retire(core, steps * stretch->instructions, steps * stretch->accesses, stretch->step_ps);
}

/* The L2's side of a step: `line` goes to the L1 and `old` comes from it. Both have one owner.
 * Returns when both have their place. */
HOT uint64_t exchange(struct l2 *l2, struct sprint *sprint, unsigned cpu, uint32_t line,
                      uint32_t old, uint64_t asked_ps)
{
    struct whereabouts *directory = l2->directory;
    uint32_t *tags = l2->cache.tags;
    uint16_t *empties = l2->cache.empty;
    uint32_t set_mask = l2->cache.set_mask;
    uint32_t set = old & set_mask;
    uint64_t done_ps = asked_ps;
    uint64_t chance = l2->cache.chance = cache_next_chance(l2->cache.chance);
    unsigned found = directory[line_number(line)].l2;
    if (found) {
        tags[(line & set_mask) * L2_WAYS + found - 1] = NO_LINE;
        empties[line & set_mask] |= (uint16_t)(1U << (found - 1));
    } else {
        sprint->reads++;
        l2->occupancy[line_owner(line)]++;
        done_ps = bus_read(&l2->bus, line, asked_ps);
    }

    unsigned empty = empties[set];
    if (empty) {
        unsigned way = (unsigned)__builtin_ctz(empty);
        empties[set] = (uint16_t)(empty & (empty - 1));
        tags[set * L2_WAYS + way] = old | LINE_DIRTY;
        directory[line_number(old)] = (struct whereabouts){.l2 = (uint8_t)(way + 1)};
        return done_ps;
    }
    unsigned way = cache_random_way(chance, L2_WAYS);
    uint32_t victim = tags[set * L2_WAYS + way];
    tags[set * L2_WAYS + way] = old | LINE_DIRTY;
    directory[line_number(old)] = (struct whereabouts){.l2 = (uint8_t)(way + 1)};
    l2_note_eviction(l2, old, victim);
    if (!(victim & LINE_DIRTY))
        return done_ps;
    sprint->writes++;
    return later(done_ps, bus_write(&l2->bus, victim, asked_ps, cpu));
}

/* Returns the core's next turn, or `turn` if the step is not of the kind. */
HOT uint64_t step(struct cluster *cluster, uint64_t turn)
{
    struct whereabouts *directory = cluster->l2.directory;
    unsigned cpu = turn % MAX_CPUS;
    struct sprint *sprint = &cluster->sprints[cpu];
    uint32_t line = sprint->line;
    if (line == sprint->end_line)
        return turn;

    struct cache *l1d = &sprint->core->l1d;
    uint32_t set = line & l1d->set_mask;
    uint64_t chance = cache_next_chance(l1d->chance);
    uint32_t *slot = &l1d->tags[set * L1_WAYS + cache_random_way(chance, L1_WAYS)];
    uint32_t old = *slot;
    uint32_t next = line + sprint->stride;
    struct whereabouts owned = sprint->owned;
    /* This store and the next must miss, the set must be full, and the old line must have the same
     * owner, be dirty, and be in this L1 alone. */
    if (directory[line_number(line)].l1 | directory[line_number(next)].l1 | l1d->empty[set] |
            (old ^ line) >> LINE_NUMBER_BITS ||
        memcmp(&directory[line_number(old)], &owned, sizeof owned) != 0)
        return turn;

    l1d->chance = chance;
    *slot = line;
    sprint->line = next;
    sprint->last_turn = turn;
    uint64_t asked_ps = turn_time_ps(turn) + cluster->timing.l2_ps;
    uint64_t done_ps = exchange(&cluster->l2, sprint, cpu, line, old, asked_ps);
    directory[line_number(line)] = sprint->owned;
    return cluster->turns[cpu] = (done_ps + cluster->timing.eviction_ps) << CPU_BITS | cpu;
}

HOT void order(uint64_t *first, uint64_t *second)
{
    uint64_t least = MIN(*first, *second);
    *second = MAX(*first, *second);
    *first = least;
}

/* The turns wait in a sorted queue. Putting one back takes branches, which the host predicts, so
 * it can start on the next core's step before it knows when this one ends. */
uint64_t sprint_run(struct cluster *cluster, uint64_t end_turn)
{
    uint64_t queue[MAX_CPUS] = {cluster->turns[0], cluster->turns[1], cluster->turns[2],
                                cluster->turns[3]};
    order(&queue[0], &queue[1]);
    order(&queue[2], &queue[3]);
    order(&queue[0], &queue[2]);
    order(&queue[1], &queue[3]);
    order(&queue[1], &queue[2]);
    while (queue[0] < end_turn) {
        uint64_t turn = step(cluster, queue[0]);
        if (turn == queue[0])
            break;
        unsigned place = 0;
        for (; place < MAX_CPUS - 1 && queue[place + 1] < turn; place++)
            queue[place] = queue[place + 1];
        queue[place] = turn;
    }
    return queue[0];
}
