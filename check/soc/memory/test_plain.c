/* The tuned model against the plain one, on seeded random platforms, jobs, interrupts and watches.
 * They must agree on every stop, count and pass, to the picosecond. */
#include "plain.h"

enum {
    SEEDS = 60,
    STOPS = 250,
    SPACES = 3,
    JOBS = 3, /* for each core: one that repeats, and two that interrupt it */
    MOST_OPS = 3,
    RECORDS = 300,
};

static struct random dice;
static struct rig *rig;
static struct plain plain;
static struct op ops[MAX_CPUS][JOBS][MOST_OPS];
static uint64_t records[RECORDS];
static struct job tuned_jobs[MAX_CPUS][JOBS];
static struct job plain_jobs[MAX_CPUS][JOBS];

static uint64_t roll(uint64_t sides)
{
    return random_below(&dice, sides);
}

#define PICK(...)                                                                                  \
    ((const uint64_t[]){__VA_ARGS__})[roll(sizeof((const uint64_t[]){__VA_ARGS__}) / 8)]

/* Check writes to a file at each assertion that holds, which is too slow for so many. */
#define AGREE(a, b)                                                                                \
    if ((a) != (b))                                                                                \
    ck_abort_msg(#a " is %lu, not %lu, at %lu ps", (uint64_t)(a), (uint64_t)(b), plain.now_ps)

/* Small caches, so that short runs fill them. Most keep the shape that the fast paths want. */
static struct platform random_platform(void)
{
    struct platform p = round_platform;
    p.cpu_hz = PICK(1000000000, 1200000000);
    p.instruction_mc = PICK(1000, 640, 4000);
    p.code_instruction_mc = PICK(1000, 1250);
    p.l1i_bytes = 2 * KIB;
    p.l1d_bytes = PICK(2, 8) * KIB;
    p.l2_bytes = PICK(16, 64) * KIB;
    p.prefetch_streams = roll(3);
    p.micro_tlb_entries = PICK(1, 10, 16);
    p.tlb_entries = PICK(8, 512);
    p.streaming_l2 = PICK(8, 128);
    p.bus_writes = PICK(2, 16);
    p.dram_refresh_interval_ps = 7700 * NS;
    if (roll(3) == 0) {
        p.l1d_ways = PICK(1, 2, 4);
        p.l2_ways = PICK(4, 16);
        p.l1_replacement = roll(2);
        p.l2_replacement = roll(2);
        p.l2_exclusive = roll(2);
        p.store_fills = PICK(1, 3);
        p.store_buffer = PICK(1, 4);
        p.prefetch_stores = roll(2);
        p.l2_transfer_mc = PICK(8000, 20000);
    }
    return p;
}

static struct op random_op(uint64_t most_bytes)
{
    struct op op = {.kind = roll(2) ? OP_WRITE : (enum op_kind)roll(OP_RECORDS + 1),
                    .stride_bytes = roll(2) ? 64 : PICK(8, 16, 24, 100, 128, 256),
                    .address =
                        PICK(0, 0, 2 * MIB - 64 * KIB) + roll(64) * KIB + PICK(0, 0, 0, 8, 60),
                    .destination = 64 * KIB + roll(512) * 32,
                    .instructions = PICK(0, 0, 1, 7, 40),
                    .accesses = roll(9),
                    .records = records};
    op.width_bytes = PICK(1, 8, 8, 8, op.stride_bytes);
    op.count = 1 + roll(most_bytes) / op.stride_bytes;
    if (op.kind == OP_COMPUTE || op.kind == OP_STALL)
        op.count = 1 + roll(300 * NS);
    if (op.kind == OP_RECORDS || op.kind == OP_CODE)
        op.count = 1 + roll(MIN(RECORDS, most_bytes / 32));
    return op;
}

static void make_work(void)
{
    uint64_t address = 0;
    for (size_t i = 0; i < RECORDS; i++) {
        unsigned size_bits = PICK(0, 3, 4, 4, 6);
        enum record_kind kind = PICK(RECORD_LOAD, RECORD_STORE, RECORD_STORE, roll(5));
        address = roll(4) ? address : roll(1024) * 16;
        records[i] = record_make(kind, address, size_bits, 1 + roll(4));
        address += 1U << size_bits;
    }
    const struct space *spaces[SPACES];
    for (unsigned i = 0; i < SPACES; i++)
        spaces[i] = cluster_allocate(rig->cluster, i, PICK(256 * KIB, 3 * MIB),
                                     PICK(0xff, 0xff, 0x0f, 0x21));
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        for (unsigned j = 0; j < JOBS; j++) {
            uint64_t most_bytes = j == 0 ? PICK(600, 600, 20000, 100000) : PICK(300, 9000);
            size_t count = 1 + roll(MOST_OPS);
            for (size_t i = 0; i < count; i++)
                ops[cpu][j][i] = random_op(most_bytes);
            if (j == 0 && ops[cpu][j][0].kind > OP_COPY)
                ops[cpu][j][0] = (struct op){.kind = OP_COMPUTE, .count = 1 + roll(50 * NS)};
            tuned_jobs[cpu][j] = plain_jobs[cpu][j] = (struct job){.ops = ops[cpu][j],
                                                                   .op_count = count,
                                                                   .space = spaces[roll(SPACES)],
                                                                   .level = roll(LEVELS),
                                                                   .repeats = j == 0};
        }
    }
}

static void start_both(unsigned cpu, uint64_t job)
{
    cluster_start(rig->cluster, cpu, job < JOBS ? &tuned_jobs[cpu][job] : NULL);
    plain_start(&plain, cpu, job < JOBS ? &plain_jobs[cpu][job] : NULL);
}

static void watch_both(unsigned cpu)
{
    struct plain_watch watch = {.set = true,
                                .counter = 1 + roll(COUNTER_BUS_ACCESS),
                                .levels = 1 + roll(3),
                                .total = roll(PICK(10, 300, 10000))};
    for (unsigned level = 0; level < LEVELS; level++)
        watch.total += (watch.levels >> level & 1) * plain.cores[cpu].counts[level][watch.counter];
    unsigned index = roll(2);
    plain.cores[cpu].watches[index] = watch;
    cluster_watch(rig->cluster, cpu, index, watch.counter, watch.levels, watch.total);
}

static void compare_core(unsigned cpu)
{
    for (enum level level = 0; level < LEVELS; level++) {
        for (enum counter counter = COUNTER_CYCLES + 1; counter < COUNTER_KINDS; counter++) {
            uint64_t count = cluster_count(rig->cluster, cpu, counter, level);
            AGREE(count, plain.cores[cpu].counts[level][counter]);
        }
    }
    cluster_report_passes(rig->cluster);
    AGREE(rig->passes[cpu].count, plain.cores[cpu].passes.count);
    AGREE(rig->passes[cpu].total_ps, plain.cores[cpu].passes.total_ps);
}

static void compare_l2(void)
{
    for (unsigned owner = 0; owner < MAX_OWNERS; owner++) {
        uint64_t lines = 0;
        for (uint64_t i = 0; i < plain.l2.sets * plain.l2.ways; i++)
            lines += plain.l2.lines[i].valid && line_owner(plain.l2.lines[i].line) == owner;
        ck_assert_uint_eq(cluster_l2_occupancy(rig->cluster, owner), lines);
        for (unsigned of = 0; of < MAX_OWNERS; of++)
            AGREE(cluster_l2_evictions(rig->cluster, owner, of), plain.evictions[owner][of]);
    }
}

START_TEST(the_tuned_model_is_the_plain_one)
{
    dice = random_stream(_i, 0);
    struct platform platform = random_platform();
    rig = rig_make(&platform, _i);
    plain_init(&plain, &platform, _i);
    make_work();
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        start_both(cpu, 0);

    for (unsigned i = 0; i < STOPS; i++) {
        uint64_t until_ps = plain.now_ps + roll(PICK(20, 2000, 15000)) * PICK(NS, NS - 1);
        struct cluster_stop expected = plain_run(&plain, until_ps);
        struct cluster_stop stop = cluster_run(rig->cluster, until_ps);
        AGREE(stop.time_ps, expected.time_ps);
        AGREE(stop.reason, expected.reason);
        AGREE(stop.cpu, expected.cpu);
        if (stop.reason == STOP_JOB_DONE)
            start_both(stop.cpu, 0);
        unsigned cpu = roll(MAX_CPUS);
        uint64_t action = roll(8);
        if (action == 0)
            start_both(cpu, roll(JOBS + 1));
        else if (action == 1)
            watch_both(cpu);
        else if (action == 2)
            compare_core(cpu);
    }
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        compare_core(cpu);
    compare_l2();
    plain_free(&plain);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_tuned_model_is_the_plain_one, 0, SEEDS);
}
