/* Running the cores in time order. */
#include "soc/memory/counts.h"
#include "soc/memory/leap.h"
#include "soc/memory/loop.h"
#include "soc/memory/step.h"

void cluster_start(struct cluster *cluster, unsigned cpu, struct job *job)
{
    struct core *core = &cluster->cores[cpu];
    sprint_end(cluster, core);
    leap_settle(cluster, core);
    counts_add_busy_time(cluster, core);
    core->now_ps = later(core->now_ps, turn_time_ps(cluster->now_turn));
    core->wake_ps = 0;
    core->job = job;
    core->stretch.end = 0;
    core->page = NEVER;
    core->quiet = false;
    cluster->turns[cpu] = job ? core_turn(core) : NEVER;
    if (!job)
        return;
    core->counts = core->totals[job->level];
    if (!job->started)
        job->pass_start_ps = core->now_ps;
    job->started = true;
}

void cluster_report_passes(struct cluster *cluster)
{
    for (struct core *core = cluster->cores; core < cluster->cores + MAX_CPUS; core++)
        if (core->leap.passes)
            leap_settle(cluster, core);
}

static void end_pass(struct cluster *cluster, struct core *core)
{
    struct job *job = core->job;
    job->op_index = 0;
    uint64_t pass_ps = core->now_ps - job->pass_start_ps;
    cluster->listener.passed(cluster->listener.context, core->cpu, core->now_ps, 1, pass_ps);
    leap_over_passes(core, pass_ps);
}

static void end_job(struct cluster *cluster, struct core *core)
{
    core->job->op_index = 0;
    core->job->pass_start_ps = 0;
    core->job->started = false;
    cluster_start(cluster, core->cpu, NULL);
}

HOT uint64_t first_turn(const uint64_t *turns)
{
    uint64_t low = MIN(turns[0], turns[1]);
    uint64_t high = MIN(turns[2], turns[3]);
    return MIN(low, high);
}

/* Any step outside a stretch. Returns false if the job has ended. */
static bool take_turn(struct cluster *cluster, struct core *core, uint64_t end_turn)
{
    uint64_t rival_turn = end_turn;
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        rival_turn = MIN(rival_turn, cpu == core->cpu ? NEVER : cluster->turns[cpu]);
    cluster->now_turn = cluster->turns[core->cpu];
    if (core->leap.count)
        leap_land(cluster, core);
    if (step_take(cluster, core, rival_turn))
        return true;
    if (!core->job->repeats) {
        end_job(cluster, core);
        return false;
    }
    end_pass(cluster, core);
    return true;
}

/* The first turn that no sprint takes. */
HOT uint64_t next_turn(struct cluster *cluster, uint64_t end_turn)
{
    uint64_t turn = first_turn(cluster->turns);
    return cluster->sprints[turn % MAX_CPUS].end_number ? sprint_run(cluster, end_turn) : turn;
}

static struct cluster_stop run_turns(struct cluster *cluster, uint64_t until_ps)
{
    uint64_t end_turn = until_ps << CPU_BITS;
    for (uint64_t turn; (turn = next_turn(cluster, end_turn)) < end_turn;) {
        unsigned cpu = turn % MAX_CPUS;
        struct core *core = &cluster->cores[cpu];
        sprint_end(cluster, core);
        core->now_ps = turn_time_ps(turn);
        if (G_LIKELY(core->job->done < core->stretch.end))
            loop_step(cluster, core);
        else if (!take_turn(cluster, core, end_turn))
            return (struct cluster_stop){STOP_JOB_DONE, cpu, turn_time_ps(turn)};
        cluster->turns[cpu] = core_turn(core);
        if (G_UNLIKELY(core->watching) && counts_take_reached(core)) {
            cluster->now_turn = turn;
            return (struct cluster_stop){STOP_WATCH, cpu, turn_time_ps(turn)};
        }
    }
    cluster->now_turn = MAX(cluster->now_turn, end_turn);
    return (struct cluster_stop){STOP_HORIZON, 0, until_ps};
}

struct cluster_stop cluster_run(struct cluster *cluster, uint64_t until_ps)
{
    uint64_t now_ps = turn_time_ps(cluster->now_turn);
    until_ps = CLAMP(until_ps, now_ps, END_OF_TIME_PS / 2);

    /* Cycles pass with time and not with steps, so a watch on them brings the horizon forward. */
    struct core *timed = NULL;
    unsigned timed_watch = 0;
    for (struct core *core = cluster->cores; core < cluster->cores + MAX_CPUS; core++) {
        if (!core->watching)
            continue;
        if (counts_take_reached(core))
            return (struct cluster_stop){STOP_WATCH, core->cpu, now_ps};
        unsigned watch = 0;
        uint64_t time_ps = counts_cycle_watch_ps(cluster, core, &watch);
        if (time_ps < until_ps || (time_ps == until_ps && !timed)) {
            until_ps = time_ps;
            timed = core;
            timed_watch = watch;
        }
    }
    struct cluster_stop stop = run_turns(cluster, until_ps);
    if (stop.reason != STOP_HORIZON || !timed)
        return stop;
    timed->watching &= ~(1U << timed_watch);
    return (struct cluster_stop){STOP_WATCH, timed->cpu, until_ps};
}
