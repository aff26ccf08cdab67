#include "soc/memory/leap.h"

#include "soc/memory/counts.h"
#include "soc/memory/step.h"

/* Moves the core by a number of its leap's steps; back, if the number has wrapped round. */
static void move(struct core *core, uint64_t steps)
{
    const struct leap *leap = &core->leap;
    core_retire(core, steps * leap->instructions, steps * leap->accesses, steps * leap->each_ps);
    if (leap->passes) {
        core->job->pass_start_ps = core->now_ps;
        leap_mark_pass(core);
    } else {
        core->job->done += steps * leap->each_ps;
    }
    core->leap.count += steps;
}

bool leap_take(struct core *core, struct leap leap)
{
    uint64_t steps = MIN(leap.count, (END_OF_TIME_PS - core->now_ps) / leap.each_ps);
    if (core->watching && leap.instructions)
        steps = MIN(steps, counts_room(core, COUNTER_INSTRUCTIONS) / leap.instructions);
    if (core->watching && leap.accesses)
        steps = MIN(steps, counts_room(core, COUNTER_MEM_ACCESS) / leap.accesses);
    core->leap = leap;
    core->leap.count = 0;
    move(core, steps);
    return steps > 0;
}

void leap_land(struct cluster *cluster, struct core *core)
{
    if (core->leap.passes && core->leap.count)
        cluster->listener.passed(cluster->listener.context, core->cpu,
                                 turn_time_ps(cluster->now_turn), core->leap.count,
                                 core->leap.each_ps);
    core->leap.count = 0;
}

void leap_settle(struct cluster *cluster, struct core *core)
{
    struct leap *leap = &core->leap;
    if (leap->count == 0)
        return;
    /* The steps that have begun stay. Of passes, so do those whose end has had its turn. */
    uint64_t start_ps = core->now_ps - leap->count * leap->each_ps;
    uint64_t start_turn = start_ps << CPU_BITS | core->cpu;
    uint64_t ended = cluster->now_turn > start_turn
                         ? (cluster->now_turn - 1 - start_turn) / (leap->each_ps << CPU_BITS)
                         : 0;
    bool passes = leap->passes;
    move(core, MIN(ended + !passes, leap->count) - leap->count);
    leap_land(cluster, core);
    while (passes && core_turn(core) < cluster->now_turn) {
        leap_land(cluster, core);
        step_take(cluster, core, cluster->now_turn);
    }
    leap_settle(cluster, core); /* those steps may have leapt over computation */
    cluster->turns[core->cpu] = core_turn(core);
}

void leap_mark_pass(struct core *core)
{
    core->pass_instructions = core->counts[COUNTER_INSTRUCTIONS];
    core->pass_accesses = core->counts[COUNTER_MEM_ACCESS];
    core->quiet = true;
}

void leap_over_passes(struct core *core, uint64_t pass_ps)
{
    struct leap leap = {
        .count = core->quiet ? NEVER : 0,
        .each_ps = pass_ps,
        .instructions = core->counts[COUNTER_INSTRUCTIONS] - core->pass_instructions,
        .accesses = core->counts[COUNTER_MEM_ACCESS] - core->pass_accesses,
        .passes = true,
    };
    leap_take(core, leap);
}
