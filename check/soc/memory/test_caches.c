/* The caches, the store buffer, streaming and the prefetcher, each against a hand calculation. On
 * the round platform an instruction is 1 ns, an L2 hit 16 ns and a dirty eviction 24 ns. */
#include "rig.h"

enum {
    LINES = 4096, /* of 256 KiB */
};

/* With LRU in the L1, a loop over more than the L1 misses it every time. */
static struct platform lru_platform(void)
{
    struct platform platform = round_platform;
    platform.l1_replacement = REPLACEMENT_LRU;
    return platform;
}

static uint64_t second_pass_ps(const struct platform *platform, struct op op)
{
    struct rig *rig = rig_make(platform, 1);
    rig_time(rig, op);
    return rig_time(rig, op);
}

static struct op memset_over(uint64_t size_bytes, uint32_t width_bytes)
{
    return (struct op){.kind = OP_WRITE,
                       .stride_bytes = width_bytes,
                       .width_bytes = width_bytes,
                       .count = size_bytes / width_bytes};
}

START_TEST(a_chase_shows_the_latency_of_each_level)
{
    struct platform platform = lru_platform();
    ck_assert_uint_eq(second_pass_ps(&platform, loop_over(OP_CHASE, 0, 32 * KIB)), 512 * 3 * NS);
    ck_assert_uint_eq(second_pass_ps(&platform, loop_over(OP_CHASE, 0, 256 * KIB)),
                      LINES * (16 + 3) * NS);
    /* The walk and the load each find a closed bank, or the load finds the walk's bank taken. */
    uint64_t cold_ps = rig_time(rig_make(&platform, 1), loop_over(OP_CHASE, 0, LINE_BYTES));
    uint64_t closed_ps = (2 * (16 + 33 + 60) + 2 + 3) * NS;
    ck_assert(cold_ps == closed_ps || cold_ps == closed_ps + 16 * NS);
}
END_TEST

START_TEST(a_chase_visits_each_line_once)
{
    struct rig *rig = rig_make(&round_platform, 1);
    rig_time(rig, loop_over(OP_CHASE, 0, 333 * LINE_BYTES));
    ck_assert_uint_eq(rig_count(rig, COUNTER_L1D_REFILL), 333);
    rig_time(rig, loop_over(OP_READ, 0, 333 * LINE_BYTES));
    ck_assert_uint_eq(rig_count(rig, COUNTER_L1D_REFILL), 333);
}
END_TEST

START_TEST(random_replacement_keeps_part_of_a_loop)
{
    /* Five lines in turn through four ways. After a miss the line that left is due in 1, 2, 3 or 4
     * accesses with equal chance, so one access in 2.5 misses. */
    struct rig *rig = rig_make(&round_platform, 1);
    for (int pass = 0; pass < 100; pass++)
        rig_time(rig, loop_over(OP_READ, 0, 40 * KIB));
    ck_assert_double_eq_tol(rig_count(rig, COUNTER_L1D_REFILL) / 64000.0, 0.4 + 0.6 / 100, 0.01);
}
END_TEST

START_TEST(the_l2_holds_what_the_l1_does_not)
{
    struct platform platform = lru_platform();
    platform.l2_replacement = REPLACEMENT_LRU;
    struct rig *rig = rig_make(&platform, 1);
    rig_time(rig, loop_over(OP_READ, 0, 32 * KIB));
    ck_assert_uint_eq(cluster_l2_occupancy(rig->cluster, 0), 1); /* the descriptor */
    rig_time(rig, loop_over(OP_READ, 0, MIB + 32 * KIB));
    ck_assert_uint_eq(cluster_l2_occupancy(rig->cluster, 0), MIB / LINE_BYTES);
    ck_assert_uint_eq(rig_count(rig, COUNTER_L2_WRITE_BACK), 0);
}
END_TEST

START_TEST(only_dirty_lines_are_written_back)
{
    struct rig *rig = rig_make(&round_platform, 1);
    rig_time(rig, loop_over(OP_WRITE, 0, 2 * MIB));
    uint64_t lines = 2 * MIB / LINE_BYTES;
    uint64_t written = lines - (MIB + 32 * KIB) / LINE_BYTES;
    uint64_t counted = rig_count(rig, COUNTER_L2_WRITE_BACK);
    ck_assert(counted == written || counted == written + 1); /* the descriptor may keep a way */
    ck_assert_uint_eq(rig_count(rig, COUNTER_BUS_ACCESS), 4 * (lines + 1 + counted));
}
END_TEST

START_TEST(store_misses_wait_for_their_fills)
{
    struct platform platform = lru_platform();
    struct op op = loop_over(OP_WRITE, 0, 256 * KIB);
    ck_assert_uint_eq(second_pass_ps(&platform, op), ((LINES - 1) * (16 + 24) + 5) * NS);
    /* With two at once the link sets the pace, and the last starts when the last but two ends. */
    platform.store_fills = 2;
    ck_assert_uint_eq(second_pass_ps(&platform, op), ((LINES - 3) * (8 + 24) + 40 + 5) * NS);
}
END_TEST

START_TEST(the_store_buffer_hides_a_miss_until_it_is_full)
{
    struct platform platform = lru_platform();
    uint64_t records[5] = {record_make(RECORD_STORE, 0, 3, 1)};
    for (uint64_t i = 1; i < 5; i++)
        records[i] = record_make(RECORD_STORE, 256 * KIB - i * 16, 3, 1);
    struct rig *rig = rig_make(&platform, 1);
    rig_time(rig, loop_over(OP_WRITE, 0, 256 * KIB));
    struct op op = {.kind = OP_RECORDS, .records = records, .count = 4 + _i};
    ck_assert_uint_eq(rig_time(rig, op), (_i ? 16 + 24 + 1 : 4) * NS);
}
END_TEST

START_TEST(scattered_write_backs_set_the_pace_of_a_thrashing_store_loop)
{
    struct platform platform = round_platform;
    platform.dram_write_wait_ps = 400 * NS;
    struct rig *rig = rig_make(&platform, 1);
    rig_time(rig, loop_over(OP_WRITE, 0, 8 * MIB));
    uint64_t time_ps = rig_time(rig, loop_over(OP_WRITE, 8 * MIB, MIB));
    /* Two victims share a row with the chance that two ages match: the sum of (15/16)^2k / 256. */
    ck_assert_double_eq_tol((double)time_ps / NS / 16384, 400 * (1 - 1.0 / 31), 8);
}
END_TEST

START_TEST(whole_lines_skip_the_l1_and_then_the_l2)
{
    struct rig *rig = rig_make(&round_platform, 1);
    rig_time(rig, memset_over(64 * KIB, 1U << _i));
    ck_assert_uint_eq(rig_count(rig, COUNTER_L1D_REFILL), 3);
    ck_assert_uint_eq(cluster_l2_occupancy(rig->cluster, 0), 127 - 3 + 1);
    ck_assert_uint_eq(rig_count(rig, COUNTER_BUS_ACCESS), 4 * (1 + 3 + 1024 - 127));
}
END_TEST

START_TEST(a_memset_runs_at_the_pace_of_the_port)
{
    struct platform platform = round_platform;
    platform.dram_write_wait_ps = 0;
    uint64_t short_ps = rig_time(rig_make(&platform, 1), memset_over(256 * KIB, 16));
    uint64_t long_ps = rig_time(rig_make(&platform, 1), memset_over(512 * KIB, 16));
    ck_assert_uint_eq(long_ps - short_ps, LINES * (8 + 2) * NS);
}
END_TEST

START_TEST(four_memsets_share_the_port)
{
    struct rig *rig = rig_make(&round_platform, 1);
    struct op op = memset_over(4 * MIB, 16);
    struct job jobs[MAX_CPUS];
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        jobs[cpu] = (struct job){.ops = &op,
                                 .op_count = 1,
                                 .space = cluster_allocate(rig->cluster, cpu, 4 * MIB, ALL_COLORS)};
        cluster_start(rig->cluster, cpu, &jobs[cpu]);
    }
    /* 10 ns a line, and at worst two waits of 150 ns for the 256 lines of a row in each group. */
    double line_ns = (double)cluster_run(rig->cluster, NEVER).time_ps / NS / (4 * 65536);
    ck_assert(line_ns > 9.9 && line_ns < 10 + 2 * 150.0 / 256);
}
END_TEST

START_TEST(a_partial_line_or_a_load_ends_streaming)
{
    uint64_t records[20];
    size_t count = 0;
    for (uint64_t line = 0; line < 12; line++) {
        records[count++] = record_make(RECORD_STORE, line * LINE_BYTES, line == 5 && _i ? 5 : 6, 1);
        if (line == 5 && !_i)
            records[count++] = record_make(RECORD_LOAD, line * LINE_BYTES, 3, 1);
    }
    struct rig *rig = rig_make(&round_platform, 1);
    rig_time(rig, (struct op){.kind = OP_RECORDS, .records = records, .count = count});
    ck_assert_uint_eq(rig_count(rig, COUNTER_L1D_REFILL), 3 + !_i + 3);
}
END_TEST

START_TEST(the_prefetcher_follows_strides_of_up_to_four_lines)
{
    struct platform platform = round_platform;
    platform.prefetch_streams = 2;
    struct op op = loop_over(OP_READ, 0, 0);
    op.stride_bytes = (uint32_t)_i * LINE_BYTES;
    for (op.count = 2; op.count <= 3; op.count++) {
        struct rig *rig = rig_make(&platform, 1);
        rig_time(rig, op);
        ck_assert_uint_eq(rig_count(rig, COUNTER_L1D_REFILL),
                          op.count + (op.count == 3 && _i <= 4 ? 5 : 0));
    }
}
END_TEST

START_TEST(five_prefetches_share_the_latency_of_memory)
{
    struct platform platform = round_platform;
    struct op op = loop_over(OP_READ, 0, 256 * KIB);
    double alone_ns = (double)rig_time(rig_make(&platform, 1), op) / NS / LINES;
    ck_assert_double_eq_tol(alone_ns, 16 + 18 + 60 + 5, 1);
    /* A page is its first line, then 63 in rounds of five, the first of them beside it. */
    platform.prefetch_streams = 2;
    double ahead_ns = (double)rig_time(rig_make(&platform, 1), op) / NS / LINES;
    ck_assert_double_eq_tol(ahead_ns, 13.0 * (16 + 18 + 60) / 64, 1);
}
END_TEST

START_TEST(code_comes_from_the_l2_after_an_invalidation)
{
    struct rig *rig = rig_make(&round_platform, 1);
    uint64_t records[25];
    for (uint64_t i = 0; i < 25; i++)
        records[i] = record_make(RECORD_FETCH, i * LINE_BYTES, 0, 7);
    struct op code = {.kind = OP_CODE, .count = 25, .records = records, .instructions = 13};
    rig_time(rig, code);
    ck_assert_uint_eq(rig_time(rig, code), 188 * NS);
    rig_time(rig, (struct op){.kind = OP_INVALIDATE_ICACHE});
    ck_assert_uint_eq(rig_time(rig, code), (188 + 25 * 16) * NS);
    ck_assert_uint_eq(rig_count(rig, COUNTER_L1I_REFILL), 50);
    ck_assert_uint_eq(rig_count(rig, COUNTER_L2_REFILL), 25);

    /* Where each line runs on into the next, they come in pairs. */
    for (uint64_t i = 0; i < 24; i++)
        records[i] = record_make(RECORD_FETCH, i * LINE_BYTES, 1, 7);
    rig_time(rig, (struct op){.kind = OP_INVALIDATE_ICACHE});
    ck_assert_uint_eq(rig_time(rig, code), (188 + 13 * 16) * NS);
    ck_assert_uint_eq(rig_count(rig, COUNTER_L1I_REFILL), 75);
}
END_TEST

START_TEST(a_store_takes_a_line_from_the_other_cores)
{
    struct rig *rig = rig_make(&round_platform, 1);
    struct op read = loop_over(OP_READ, 0, LINE_BYTES);
    rig_time(rig, read);
    rig_time_on(rig, 1, rig->space, read);
    ck_assert_uint_eq(rig_time(rig, read), 5 * NS);
    rig_time_on(rig, 1, rig->space, loop_over(OP_WRITE, 0, LINE_BYTES));
    ck_assert_uint_eq(rig_time(rig, read), (16 + 5) * NS);
    ck_assert_uint_eq(cluster_count(rig->cluster, 1, COUNTER_L2_REFILL, LEVEL_GUEST), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_chase_shows_the_latency_of_each_level);
    tcase_add_test(tests, a_chase_visits_each_line_once);
    tcase_add_test(tests, random_replacement_keeps_part_of_a_loop);
    tcase_add_test(tests, the_l2_holds_what_the_l1_does_not);
    tcase_add_test(tests, only_dirty_lines_are_written_back);
    tcase_add_test(tests, store_misses_wait_for_their_fills);
    tcase_add_loop_test(tests, the_store_buffer_hides_a_miss_until_it_is_full, 0, 2);
    tcase_add_test(tests, scattered_write_backs_set_the_pace_of_a_thrashing_store_loop);
    tcase_add_loop_test(tests, whole_lines_skip_the_l1_and_then_the_l2, 0, 9);
    tcase_add_test(tests, a_memset_runs_at_the_pace_of_the_port);
    tcase_add_test(tests, four_memsets_share_the_port);
    tcase_add_loop_test(tests, a_partial_line_or_a_load_ends_streaming, 0, 2);
    tcase_add_loop_test(tests, the_prefetcher_follows_strides_of_up_to_four_lines, 1, 6);
    tcase_add_test(tests, five_prefetches_share_the_latency_of_memory);
    tcase_add_test(tests, code_comes_from_the_l2_after_an_invalidation);
    tcase_add_test(tests, a_store_takes_a_line_from_the_other_cores);
}
