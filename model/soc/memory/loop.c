#include "soc/memory/loop.h"

/* The A53's data paths. */
enum {
    LOAD_BYTES_PER_CYCLE = 8,
    STORE_BYTES_PER_CYCLE = 16,
};

/* What a loop does in one line. */
struct visit {
    uint64_t turns; /* of the loop that start in this line */
    uint32_t bytes; /* touched without a gap from the first */
    uint64_t next;  /* the next value of `done` */
};

static struct visit visit_line(const struct op *op, uint64_t done)
{
    uint64_t stride = loop_stride(op);
    uint64_t width = MAX(op->width_bytes, 1);
    uint64_t line_end = done + LINE_BYTES - (op->address + done) % LINE_BYTES;
    uint64_t first = MIN((done + stride - 1) / stride, op->count);
    uint64_t end = MIN((line_end + stride - 1) / stride, op->count);
    uint64_t last_byte_end = (end - 1) * stride + width;
    uint64_t gapless_end = width >= stride ? last_byte_end : done / stride * stride + width;
    return (struct visit){
        .turns = end - first,
        .bytes = (uint32_t)(MIN(gapless_end, line_end) - done),
        .next = last_byte_end > line_end ? line_end : MAX(end * stride, last_byte_end),
    };
}

static bool loads(const struct op *op)
{
    return op->kind != OP_WRITE;
}

static bool stores(const struct op *op)
{
    return op->kind != OP_READ;
}

static uint64_t instructions_of(const struct cluster *cluster, const struct op *op, uint64_t turns)
{
    if (op->instructions || turns == 0)
        return op->instructions * turns;
    return cluster->platform.loop_instructions + turns * (1U + (loads(op) && stores(op))) - 1;
}

/* The instructions' time, or the data paths' if that is longer. */
static uint64_t time_of(const struct cluster *cluster, const struct op *op, uint64_t turns)
{
    uint64_t last_byte = MAX(op->width_bytes, 1) - 1;
    uint64_t cycles = (loads(op) ? last_byte / LOAD_BYTES_PER_CYCLE + 1 : 0) +
                      (stores(op) ? last_byte / STORE_BYTES_PER_CYCLE + 1 : 0);
    return later(instructions_of(cluster, op, turns) * cluster->timing.instruction_ps,
                 turns * cycles * cluster->timing.cycle_ps);
}

/* Where the steps stop being like the one at `done`. They repeat where each access has a line of
 * its own, and over the whole lines of a loop that divides them evenly. */
static uint64_t stretch_end(const struct op *op, uint64_t done)
{
    uint64_t stride = loop_stride(op);
    uint64_t skew = op->address % LINE_BYTES;
    if (stride % LINE_BYTES == 0 && skew + op->width_bytes <= LINE_BYTES)
        return loop_end(op);
    if (skew == 0 && LINE_BYTES % stride == 0 && op->width_bytes <= stride)
        return MAX(op->count * stride / LINE_BYTES * LINE_BYTES, done + 1);
    return done + 1;
}

void loop_plan(const struct cluster *cluster, struct core *core, const struct op *op)
{
    uint64_t done = core->job->done;
    struct visit visit = visit_line(op, done);
    uint64_t target = op->kind == OP_COPY ? op->destination : op->address;
    uint32_t room = LINE_BYTES - (uint32_t)((target + done) % LINE_BYTES);
    core->stretch = (struct stretch){
        .end = stretch_end(op, done),
        .source = op->address,
        .target = target,
        .step_bytes = visit.next - done,
        .step_ps = time_of(cluster, op, visit.turns),
        .instructions = instructions_of(cluster, op, visit.turns),
        .accesses = (uint32_t)visit.turns * (1U + (loads(op) && stores(op))),
        .stored_bytes = stores(op) ? MIN(visit.bytes, room) : 0,
        .loads = loads(op),
    };
}

/* Each operation maps the numbers of `bits` bits one to one; those past the count are mapped again
 * until they land below it. */
uint64_t loop_chase_place(uint64_t turn, uint64_t count, uint64_t seed)
{
    unsigned bits = g_bit_storage(count - 1);
    uint64_t mask = (UINT64_C(1) << bits) - 1;
    do {
        for (unsigned round = 0; round < 3; round++) {
            turn = ((turn ^ seed >> round * 16) * UINT64_C(0x9e3779b97f4a7c15) + round) & mask;
            turn ^= turn >> (bits + 1) / 2;
        }
    } while (turn >= count);
    return turn;
}

/* The loop's other instructions hide under the latency of the load. */
void loop_step_chase(struct cluster *cluster, struct core *core, const struct op *op)
{
    uint64_t place = loop_chase_place(core->job->done, op->count, op->destination);
    if (!access_load(cluster, core, op->address + place * op->stride_bytes))
        return;
    uint64_t instructions = MAX(op->instructions, 1);
    core_retire(core, instructions, 1,
                later(cluster->timing.load_ps, instructions * cluster->timing.instruction_ps));
    core->job->done++;
}
