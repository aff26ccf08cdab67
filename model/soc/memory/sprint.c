#include "soc/memory/sprint.h"

#include "soc/memory/access.h"
#include "soc/memory/counts.h"

#include <string.h>

enum {
    L1_WAYS = 4,
    L2_WAYS = 16,
    MOST_EVENTS = 2 * BEATS_PER_LINE, /* of one kind in a step, instructions apart */
};

HOT uint16_t word_of(const struct whereabouts *where)
{
    uint16_t word;
    memcpy(&word, where, sizeof word);
    return word;
}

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
    /* Each step looks ahead to the next, so the last in reach or in the loop is left out. */
    uint64_t bytes =
        MIN(space_reach_bytes(core->job->space, address), stretch->end - core->job->done);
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
        .number = line_number(line),
        .end_number = line_number(line) + steps * stride,
        .stride = stride,
        .first_number = line_number(line),
        .owner = line - line_number(line),
        .set_mask = core->l1d.set_mask,
        .tags = core->l1d.tags,
        .empty = core->l1d.empty,
        .chance = core->l1d.chance,
        .owned = word_of(&(struct whereabouts){.l1 = core->held | HELD_DIRTY}),
    };
}

void sprint_account(struct cluster *cluster, struct core *core)
{
    struct sprint *sprint = &cluster->sprints[core->cpu];
    const struct stretch *stretch = &core->stretch;
    uint64_t steps = (sprint->number - sprint->first_number) / sprint->stride;
    sprint->number = sprint->end_number = 0;
    if (steps == 0)
        return;
    core->job->done += steps * stretch->step_bytes;
    core->counts[COUNTER_L1D_REFILL] += steps;
    core->counts[COUNTER_L2_ACCESS] += 2 * steps;
    core->counts[COUNTER_L2_REFILL] += sprint->reads;
    core->counts[COUNTER_L2_WRITE_BACK] += sprint->writes;
    core->counts[COUNTER_BUS_ACCESS] += (sprint->reads + sprint->writes) * BEATS_PER_LINE;
    core->quiet = false;
    core->page = NEVER;
    core->l1d.chance = sprint->chance;
    unsigned owner = line_owner(sprint->owner);
    cluster->l2.occupancy[owner] += sprint->reads;
    for (unsigned other = 0; other < MAX_OWNERS; other++) {
        cluster->l2.occupancy[other] -= sprint->evicted[other];
        cluster->l2.evictions[owner][other] += sprint->evicted[other];
    }

    uint64_t address = stretch->target + core->job->done - stretch->step_bytes;
    core->now_ps = turn_time_ps(sprint->last_turn);
    core->wake_ps = turn_time_ps(cluster->turns[core->cpu]);
    core->link_free_ps = core->now_ps + cluster->timing.transfer_ps + cluster->timing.eviction_ps;
    access_restart_run(core, address, stretch->stored_bytes);
    access_hold_stores(core, address, core->wake_ps);
    core_retire(core, steps * stretch->instructions, steps * stretch->accesses, stretch->step_ps);
}

/* The L2's side of a step: line `number` goes to the L1 and line `old` comes from it. Returns when
 * both have their place. */
HOT uint64_t exchange(struct l2 *l2, struct sprint *sprint, unsigned cpu, size_t number, size_t old,
                      uint64_t asked_ps)
{
    struct whereabouts *directory = l2->directory;
    uint64_t done_ps = asked_ps;
    unsigned found = directory[number].l2;
    memcpy(&directory[number], &sprint->owned, sizeof sprint->owned);
    if (found) {
        l2->cache.tags[(number & l2->cache.set_mask) * L2_WAYS + found - 1] = NO_LINE;
        l2->cache.empty[number & l2->cache.set_mask] |= (uint16_t)(1U << (found - 1));
    } else {
        sprint->reads++;
        done_ps = bus_read(&l2->bus, (uint32_t)number, asked_ps);
    }

    size_t set = old & l2->cache.set_mask;
    uint32_t *tags = &l2->cache.tags[set * L2_WAYS];
    uint32_t tag = (uint32_t)old | sprint->owner | LINE_DIRTY;
    unsigned empty = l2->cache.empty[set];
    l2->cache.chance = cache_next_chance(l2->cache.chance);
    if (empty) {
        unsigned way = (unsigned)__builtin_ctz(empty);
        l2->cache.empty[set] = (uint16_t)(empty & (empty - 1));
        tags[way] = tag;
        directory[old] = (struct whereabouts){.l2 = (uint8_t)(way + 1)};
        return done_ps;
    }
    unsigned way = cache_random_way(l2->cache.chance, L2_WAYS);
    uint32_t victim = tags[way];
    tags[way] = tag;
    directory[old] = (struct whereabouts){.l2 = (uint8_t)(way + 1)};
    directory[line_number(victim)].l2 = 0;
    sprint->evicted[line_owner(victim)]++;
    if (!(victim & LINE_DIRTY))
        return done_ps;
    sprint->writes++;
    return later(done_ps, bus_write(&l2->bus, victim, asked_ps, cpu));
}

/* Moves the turn on by a step, and returns true, if the step is of the kind: this store and the
 * next miss, the set is full, and the old line has the same owner, is dirty, and is in this L1
 * alone. */
HOT bool step(struct cluster *cluster, uint64_t *turn)
{
    const struct whereabouts *directory = cluster->l2.directory;
    unsigned cpu = *turn % MAX_CPUS;
    struct sprint *sprint = &cluster->sprints[cpu];
    size_t number = sprint->number;
    size_t next = number + sprint->stride;
    size_t set = number & sprint->set_mask;
    if (G_UNLIKELY(number == sprint->end_number) || G_UNLIKELY(directory[number].l1) ||
        G_UNLIKELY(directory[next].l1) || G_UNLIKELY(sprint->empty[set]))
        return false;
    uint64_t chance = cache_next_chance(sprint->chance);
    uint32_t *slot = &sprint->tags[set * L1_WAYS + cache_random_way(chance, L1_WAYS)];
    size_t old = *slot ^ sprint->owner;
    if (G_UNLIKELY(old >= 1 << LINE_NUMBER_BITS) ||
        G_UNLIKELY(word_of(&directory[old]) != sprint->owned))
        return false;

    *slot = (uint32_t)number | sprint->owner;
    sprint->chance = chance;
    sprint->number = (uint32_t)next;
    sprint->last_turn = *turn;
    uint64_t asked_ps = turn_time_ps(*turn) + cluster->timing.l2_ps;
    uint64_t done_ps = exchange(&cluster->l2, sprint, cpu, number, old, asked_ps);
    *turn = cluster->turns[cpu] = (done_ps + cluster->timing.eviction_ps) << CPU_BITS | cpu;
    return true;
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
    while (queue[0] < end_turn && step(cluster, &queue[0])) {
        uint64_t turn = queue[0];
        if (turn < queue[1])
            continue;
        queue[0] = queue[1];
        if (turn < queue[2]) {
            queue[1] = turn;
            continue;
        }
        queue[1] = queue[2];
        queue[2] = MIN(turn, queue[3]);
        queue[3] = MAX(turn, queue[3]);
    }
    return queue[0];
}
