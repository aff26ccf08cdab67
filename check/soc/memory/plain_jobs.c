/* The plain model's jobs: one step at a time, by whichever core is earliest. */
#include "plain.h"
#include "soc/memory/loop.h"

static void retire(struct plain *plain, struct plain_core *core, uint64_t instructions,
                   uint64_t accesses, uint64_t least_ps)
{
    plain_count(core, COUNTER_INSTRUCTIONS, instructions);
    plain_count(core, COUNTER_MEM_ACCESS, accesses);
    core->now_ps += MAX(instructions * plain_ps(plain, plain->platform.instruction_mc), least_ps);
}

static bool touches(const struct op *op, uint64_t offset)
{
    uint64_t turn = MIN(offset / op->stride_bytes, op->count - 1);
    return offset < turn * op->stride_bytes + op->width_bytes;
}

static bool loop_is_over(const struct op *op, uint64_t offset)
{
    return offset / op->stride_bytes >= op->count - 1 && !touches(op, offset);
}

/* Goes through the line byte by byte. */
static void step_loop(struct plain *plain, struct plain_core *core, const struct op *op)
{
    struct job *job = core->job;
    bool loads = op->kind != OP_WRITE;
    bool stores = op->kind != OP_READ;
    if (loads && !job->loaded) {
        job->loaded = plain_load(plain, core, op->address + job->done);
        if (!job->loaded || stores)
            return;
    }
    uint64_t turns = 0;
    uint64_t bytes = 0;
    uint64_t offset = job->done;
    do {
        turns += offset % op->stride_bytes == 0 && offset / op->stride_bytes < op->count;
        bytes += offset == job->done + bytes && touches(op, offset);
    } while ((op->address + ++offset) % LINE_BYTES != 0);
    uint64_t target = (op->kind == OP_COPY ? op->destination : op->address) + job->done;
    if (stores && !plain_store(plain, core, target, bytes))
        return;

    uint64_t accesses = turns * (loads + stores);
    uint64_t instructions = op->instructions * turns;
    if (!op->instructions && turns)
        instructions = plain->platform.loop_instructions + accesses - 1;
    uint64_t cycles = loads * ((op->width_bytes + 7) / 8) + stores * ((op->width_bytes + 15) / 16);
    retire(plain, core, instructions, accesses, turns * cycles * plain_ps(plain, 1000));
    while (!touches(op, offset) && !loop_is_over(op, offset))
        offset++;
    job->loaded = false;
    job->done = offset;
}

static void invalidate_icache(struct plain_core *core)
{
    for (uint64_t i = 0; i < core->l1i.sets * core->l1i.ways; i++)
        core->l1i.lines[i].valid = false;
}

static bool step_record(struct plain *plain, struct plain_core *core, const struct op *op)
{
    uint64_t record = op->records[core->job->done];
    enum record_kind kind = record_kind_of(record);
    uint64_t address = record_address(record);
    if ((kind == RECORD_LOAD && !plain_load(plain, core, address)) ||
        (kind == RECORD_STORE &&
         !plain_store(plain, core, address, 1U << record_size_bits(record))))
        return false;
    if (kind == RECORD_FETCH)
        plain_fetch(plain, core, address, record_size_bits(record) != 0);
    if (kind == RECORD_INVALIDATE_ICACHE)
        invalidate_icache(core);
    bool is_code = op->kind == OP_CODE;
    bool has_more = is_code && core->job->done == 0;
    uint64_t instructions = record_instructions(record) + (has_more ? op->instructions : 0);
    uint64_t each_mc =
        is_code ? plain->platform.code_instruction_mc : plain->platform.instruction_mc;
    plain_count(core, COUNTER_INSTRUCTIONS, instructions);
    plain_count(core, COUNTER_MEM_ACCESS,
                (kind == RECORD_LOAD || kind == RECORD_STORE) + (has_more ? op->accesses : 0));
    core->now_ps += instructions * plain_ps(plain, each_mc);
    return true;
}

static void step(struct plain *plain, struct plain_core *core, const struct op *op)
{
    uint64_t *done = &core->job->done;
    if (op->kind <= OP_COPY) {
        step_loop(plain, core, op);
    } else if (op->kind == OP_CHASE) {
        uint64_t place = loop_chase_place(*done, op->count, op->destination);
        if (!plain_load(plain, core, op->address + place * op->stride_bytes))
            return;
        retire(plain, core, MAX(op->instructions, 1), 1,
               plain_ps(plain, plain->platform.l1d_latency_mc));
        ++*done;
    } else if (op->kind == OP_CODE || op->kind == OP_RECORDS) {
        *done += step_record(plain, core, op);
    } else if (op->kind == OP_COMPUTE) {
        uint64_t time_ps = MIN(op->count - *done, plain_ps(plain, plain->platform.instruction_mc));
        plain_count(core, COUNTER_INSTRUCTIONS, 1);
        core->now_ps += time_ps;
        *done += time_ps;
    } else if (op->kind == OP_STALL) {
        core->now_ps += *done = op->count;
    } else if (op->kind == OP_BARRIER) {
        *done = !plain_waits(core, core->drained_ps);
    } else {
        invalidate_icache(core);
        retire(plain, core, 1, 0, 0);
        *done = 1;
    }
}

static bool is_over(const struct op *op, uint64_t done)
{
    if (op->kind <= OP_COPY)
        return loop_is_over(op, done);
    return done >= (op->kind == OP_BARRIER || op->kind == OP_INVALIDATE_ICACHE ? 1 : op->count);
}

void plain_start(struct plain *plain, unsigned cpu, struct job *job)
{
    struct plain_core *core = &plain->cores[cpu];
    core->job = job;
    core->now_ps = MAX(core->now_ps, plain->now_ps);
    core->wake_ps = 0;
    if (job && !job->started) {
        job->started = true;
        job->pass_start_ps = core->now_ps;
    }
}

/* Returns false if the job has ended. */
static bool take_turn(struct plain *plain, struct plain_core *core)
{
    struct job *job = core->job;
    while (job->op_index < job->op_count && is_over(&job->ops[job->op_index], job->done)) {
        job->op_index++;
        job->done = 0;
    }
    if (job->op_index < job->op_count) {
        step(plain, core, &job->ops[job->op_index]);
        return true;
    }
    job->op_index = 0;
    if (job->repeats) {
        core->passes.count++;
        core->passes.total_ps += core->passes.last_ps = core->now_ps - job->pass_start_ps;
        job->pass_start_ps = core->now_ps;
    } else {
        job->started = false;
        core->job = NULL;
    }
    return job->repeats;
}

static bool takes_watch(struct plain_core *core)
{
    for (struct plain_watch *watch = core->watches; watch < core->watches + CLUSTER_WATCHES;
         watch++) {
        uint64_t count = 0;
        for (unsigned level = 0; watch->set && level < LEVELS; level++)
            count += watch->levels >> level & 1 ? core->counts[level][watch->counter] : 0;
        if (watch->set && count >= watch->total) {
            watch->set = false;
            return true;
        }
    }
    return false;
}

struct cluster_stop plain_run(struct plain *plain, uint64_t until_ps)
{
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        if (takes_watch(&plain->cores[cpu]))
            return (struct cluster_stop){STOP_WATCH, cpu, plain->now_ps};
    for (;;) {
        unsigned first = MAX_CPUS;
        plain->now_ps = until_ps;
        for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
            uint64_t turn_ps = MAX(plain->cores[cpu].now_ps, plain->cores[cpu].wake_ps);
            if (plain->cores[cpu].job && turn_ps < plain->now_ps) {
                first = cpu;
                plain->now_ps = turn_ps;
            }
        }
        if (first == MAX_CPUS)
            return (struct cluster_stop){STOP_HORIZON, 0, until_ps};
        struct plain_core *core = &plain->cores[first];
        core->now_ps = plain->now_ps;
        if (!take_turn(plain, core))
            return (struct cluster_stop){STOP_JOB_DONE, first, plain->now_ps};
        if (takes_watch(core))
            return (struct cluster_stop){STOP_WATCH, first, plain->now_ps};
    }
}
