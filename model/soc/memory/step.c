#include "soc/memory/step.h"

#include "soc/memory/leap.h"
#include "soc/memory/loop.h"

static void retire(const struct cluster *cluster, struct core *core, uint64_t instructions,
                   uint64_t accesses)
{
    core_retire(core, instructions, accesses, instructions * cluster->timing.instruction_ps);
}

/* Whether the core can go straight on. Only a miss can move another core's turn or touch what it
 * sees, and a miss ends the quiet, so until then the order of the cores need not be looked at. */
static bool keeps_turn(const struct core *core, uint64_t rival_turn)
{
    return core->quiet && core_turn(core) < rival_turn;
}

static void invalidate_icache(struct core *core)
{
    if (!core->holds_code)
        return;
    cache_clear(&core->l1i);
    core->holds_code = false;
    core->quiet = false;
}

/* An access that crosses a line is taken to touch its first line only. */
static void step_records(struct cluster *cluster, struct core *core, const struct op *op,
                         uint64_t rival_turn)
{
    struct job *job = core->job;
    bool is_code = op->kind == OP_CODE;
    uint64_t each_ps =
        is_code ? cluster->timing.code_instruction_ps : cluster->timing.instruction_ps;
    do {
        uint64_t record = op->records[job->done];
        uint64_t address = record_address(record);
        enum record_kind kind = record_kind_of(record);
        if (kind == RECORD_LOAD) {
            if (!access_load(cluster, core, address))
                return;
        } else if (kind == RECORD_STORE) {
            uint32_t room = LINE_BYTES - (uint32_t)(address % LINE_BYTES);
            if (!access_store(cluster, core, address, MIN(1U << record_size_bits(record), room)))
                return;
        } else if (kind == RECORD_FETCH) {
            access_fetch(cluster, core, address, record_size_bits(record) != 0);
        } else if (kind == RECORD_INVALIDATE_ICACHE) {
            invalidate_icache(core);
        }
        if (G_UNLIKELY(job->done == 0) && is_code)
            core_retire(core, op->instructions, op->accesses, op->instructions * each_ps);
        core_retire(core, record_instructions(record), kind <= RECORD_STORE,
                    record_instructions(record) * each_ps);
    } while (++job->done < op->count && keeps_turn(core, rival_turn));
}

/* A step is one instruction; the last may be shorter. */
static void step_compute(struct cluster *cluster, struct core *core, const struct op *op)
{
    struct job *job = core->job;
    uint64_t each_ps = cluster->timing.instruction_ps;
    uint64_t left_ps = op->count - job->done;
    struct leap leap = {.count = left_ps / each_ps, .each_ps = each_ps, .instructions = 1};
    if (!leap_take(core, leap)) {
        core_retire(core, 1, 0, MIN(left_ps, each_ps));
        job->done += MIN(left_ps, each_ps);
    }
}

/* The value of `done` from which an operation is over. */
static uint64_t end_of(const struct op *op)
{
    switch (op->kind) {
    case OP_READ:
    case OP_WRITE:
    case OP_MODIFY:
    case OP_COPY:
        return loop_end(op);
    case OP_BARRIER:
    case OP_INVALIDATE_ICACHE:
        return 1;
    default:
        return op->count;
    }
}

static void step_operation(struct cluster *cluster, struct core *core, const struct op *op,
                           uint64_t rival_turn)
{
    switch (op->kind) {
    case OP_READ:
    case OP_WRITE:
    case OP_MODIFY:
    case OP_COPY:
        loop_plan(cluster, core, op);
        loop_step(cluster, core);
        break;
    case OP_CHASE:
        loop_step_chase(cluster, core, op);
        break;
    case OP_CODE:
    case OP_RECORDS:
        step_records(cluster, core, op, rival_turn);
        break;
    case OP_COMPUTE:
        step_compute(cluster, core, op);
        break;
    case OP_STALL:
        core->now_ps += op->count;
        core->job->done = op->count;
        break;
    case OP_BARRIER:
        core->job->done = !core_waits(core, core->drained_ps);
        break;
    case OP_INVALIDATE_ICACHE:
        invalidate_icache(core);
        retire(cluster, core, 1, 0);
        core->job->done = 1;
        break;
    }
}

bool step_take(struct cluster *cluster, struct core *core, uint64_t rival_turn)
{
    struct job *job = core->job;
    core->stretch.end = 0;
    for (; job->op_index < job->op_count; job->op_index++, job->done = 0) {
        const struct op *op = &job->ops[job->op_index];
        if (job->done >= end_of(op))
            continue;
        /* While these steps last, `quiet` speaks of them alone. A watch is checked after each. */
        bool was_quiet = core->quiet;
        core->quiet = true;
        step_operation(cluster, core, op, core->watching ? 0 : rival_turn);
        core->quiet &= was_quiet;
        return true;
    }
    if (!job->repeats || core->now_ps > job->pass_start_ps)
        return false;
    retire(cluster, core, 1, 0); /* even an empty loop has its branch */
    return true;
}
