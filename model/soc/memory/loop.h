/* The loops of described work, a line at a step. The job's `done` is the offset of the next byte
 * that the loop touches, or for a chase the number of loads made. */
#ifndef IRQSIM_SOC_MEMORY_LOOP_H
#define IRQSIM_SOC_MEMORY_LOOP_H

#include "soc/memory/access.h"
#include "soc/memory/sprint.h"

static inline uint64_t loop_stride(const struct op *op)
{
    return MAX(op->stride_bytes, 1);
}

/* The value of `done` from which the loop is over. */
static inline uint64_t loop_end(const struct op *op)
{
    return op->count == 0 ? 0 : (op->count - 1) * loop_stride(op) + MAX(op->width_bytes, 1);
}

/* Gives the core the stretch that starts at the job's place. */
void loop_plan(const struct cluster *cluster, struct core *core, const struct op *op);

void loop_step_chase(struct cluster *cluster, struct core *core, const struct op *op);

/* Which of `count` places a chase visits at each turn: a seeded permutation. */
uint64_t loop_chase_place(uint64_t turn, uint64_t count, uint64_t seed);

/* A step of the core's stretch. A load and a store are a step each. */
HOT void loop_step(struct cluster *cluster, struct core *core)
{
    const struct stretch *stretch = &core->stretch;
    struct job *job = core->job;
    if (stretch->loads && !job->loaded) {
        job->loaded = access_load(cluster, core, stretch->source + job->done);
        if (!job->loaded || stretch->stored_bytes)
            return;
    }
    uint64_t address = stretch->target + job->done;
    if (stretch->stored_bytes && !access_store(cluster, core, address, stretch->stored_bytes))
        return;
    core_retire(core, stretch->instructions, stretch->accesses, stretch->step_ps);
    job->loaded = false;
    job->done += stretch->step_bytes;

    /* Looking ahead: if the next store is going to miss, its turn would do nothing but wait for a
     * fill. No other core can turn that miss into a hit, so the wait can start now. */
    address += stretch->step_bytes;
    if (!stretch->loads && job->done < stretch->end && address >> PAGE_BITS == core->page &&
        !(l2_locate(&cluster->l2, access_line(core, address))->l1 & core->held)) {
        core->wake_ps = window_opens_ps(&core->store_fills);
        if (cluster->may_sprint && stretch->stored_bytes < LINE_BYTES)
            sprint_begin(cluster, core, address);
    }
}

#endif
