#include "soc/memory/counts.h"

#include "soc/memory/leap.h"
#include "soc/memory/sprint.h"

__extension__ typedef unsigned __int128 wide;

void counts_add_busy_time(const struct cluster *cluster, struct core *core)
{
    uint64_t now_ps = turn_time_ps(cluster->now_turn);
    if (core->job)
        core->counts[COUNTER_CYCLES] += now_ps - core->busy_since_ps;
    core->busy_since_ps = now_ps;
}

static uint64_t cycles_at(const struct cluster *cluster, const struct core *core, enum level level)
{
    return (uint64_t)((wide)core->totals[level][COUNTER_CYCLES] * cluster->platform.cpu_hz /
                      PS_PER_S);
}

static uint64_t watched_events(const struct core *core, const struct watch *watch)
{
    return (watch->levels >> LEVEL_GUEST & 1) * core->totals[LEVEL_GUEST][watch->counter] +
           (watch->levels >> LEVEL_HYPERVISOR & 1) * core->totals[LEVEL_HYPERVISOR][watch->counter];
}

uint64_t counts_room(const struct core *core, enum counter counter)
{
    uint64_t room = NEVER;
    for (unsigned set = core->watching; set; set &= set - 1) {
        const struct watch *watch = &core->watches[__builtin_ctz(set)];
        bool meant =
            counter == COUNTER_KINDS ? watch->counter != COUNTER_CYCLES : watch->counter == counter;
        if (!meant || !(watch->levels >> core->job->level & 1))
            continue;
        uint64_t count = watched_events(core, watch);
        room = MIN(room, count < watch->total ? watch->total - count - 1 : 0);
    }
    return room;
}

bool counts_take_reached(struct core *core)
{
    for (unsigned set = core->watching; set; set &= set - 1) {
        const struct watch *watch = &core->watches[__builtin_ctz(set)];
        if (watch->counter != COUNTER_CYCLES && watched_events(core, watch) >= watch->total) {
            core->watching &= ~(set & -set);
            return true;
        }
    }
    return false;
}

static uint64_t reached_ps(const struct cluster *cluster, const struct core *core,
                           const struct watch *watch)
{
    uint64_t cycles = 0;
    for (enum level level = 0; level < LEVELS; level++)
        cycles += watch->levels >> level & 1 ? cycles_at(cluster, core, level) : 0;
    if (cycles >= watch->total)
        return core->busy_since_ps;
    if (!core->job || !(watch->levels >> core->job->level & 1))
        return NEVER;
    wide needed = (wide)cycles_at(cluster, core, core->job->level) + (watch->total - cycles);
    wide busy_ps = (needed * PS_PER_S + cluster->platform.cpu_hz - 1) / cluster->platform.cpu_hz;
    wide time_ps = core->busy_since_ps + busy_ps - core->counts[COUNTER_CYCLES];
    return time_ps < END_OF_TIME_PS ? (uint64_t)time_ps : NEVER;
}

uint64_t counts_cycle_watch_ps(const struct cluster *cluster, struct core *core, unsigned *watch)
{
    uint64_t first_ps = NEVER;
    for (unsigned set = core->watching; set; set &= set - 1) {
        unsigned index = (unsigned)__builtin_ctz(set);
        if (core->watches[index].counter != COUNTER_CYCLES)
            continue;
        counts_add_busy_time(cluster, core);
        uint64_t time_ps = reached_ps(cluster, core, &core->watches[index]);
        if (time_ps < first_ps) {
            first_ps = time_ps;
            *watch = index;
        }
    }
    return first_ps;
}

static void settle_for(struct cluster *cluster, struct core *core, enum counter counter)
{
    sprint_end(cluster, core);
    /* Only these two change in a leap. */
    if (counter == COUNTER_INSTRUCTIONS || counter == COUNTER_MEM_ACCESS)
        leap_settle(cluster, core);
}

uint64_t cluster_count(struct cluster *cluster, unsigned cpu, enum counter counter,
                       enum level level)
{
    struct core *core = &cluster->cores[cpu];
    if (counter == COUNTER_CYCLES) {
        counts_add_busy_time(cluster, core);
        return cycles_at(cluster, core, level);
    }
    settle_for(cluster, core, counter);
    return core->totals[level][counter];
}

void cluster_add_count(struct cluster *cluster, unsigned cpu, enum counter counter,
                       enum level level, uint64_t amount)
{
    struct core *core = &cluster->cores[cpu];
    settle_for(cluster, core, counter);
    core->totals[level][counter] += amount;
    core->quiet = false;
}

void cluster_watch(struct cluster *cluster, unsigned cpu, unsigned watch, enum counter counter,
                   unsigned levels, uint64_t total)
{
    struct core *core = &cluster->cores[cpu];
    settle_for(cluster, core, counter);
    core->watches[watch] = (struct watch){counter, levels, total};
    core->watching &= ~(1U << watch);
    core->watching |= (unsigned)(total != NEVER) << watch;
}
