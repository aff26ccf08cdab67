/* Jobs, passes, counts and watches, as the rest of the model sees them. */
#include "rig.h"

enum {
    GUEST = 1 << LEVEL_GUEST,
    HYPERVISOR = 1 << LEVEL_HYPERVISOR,
};

static struct rig *rig;
static struct op op;
static struct job job;

static void start(struct op work, bool repeats)
{
    rig = rig_make(&round_platform, 1);
    op = work;
    job = (struct job){.ops = &op, .op_count = 1, .space = rig->space, .repeats = repeats};
    cluster_start(rig->cluster, 0, &job);
}

static void assert_stop(enum stop_reason reason, uint64_t time_ps)
{
    struct cluster_stop stop = cluster_run(rig->cluster, 1000 * PS_PER_S);
    ck_assert_int_eq(stop.reason, reason);
    ck_assert_uint_eq(stop.time_ps, time_ps);
}

START_TEST(a_job_keeps_its_place_while_another_runs)
{
    start((struct op){.kind = OP_COMPUTE, .count = 1000 * NS}, false);
    rig->now_ps = cluster_run(rig->cluster, 300 * NS).time_ps;
    rig_time_on(rig, 0, rig->space, (struct op){.kind = OP_STALL, .count = 50 * NS});
    cluster_start(rig->cluster, 0, &job);
    assert_stop(STOP_JOB_DONE, 1050 * NS);
    ck_assert_uint_eq(rig_count(rig, COUNTER_INSTRUCTIONS), 1000);
    ck_assert_uint_eq(rig_count(rig, COUNTER_CYCLES), 1050);
}
END_TEST

START_TEST(a_loop_in_the_l1_passes_for_an_hour_at_no_cost)
{
    start(loop_over(OP_WRITE, 0, 200 * LINE_BYTES), true);
    cluster_run(rig->cluster, 100000 * NS);
    cluster_report_passes(rig->cluster);
    uint64_t passes = rig->passes[0].count;
    uint64_t stores = rig_count(rig, COUNTER_MEM_ACCESS);
    cluster_run(rig->cluster, 100000 * NS + 3600 * PS_PER_S);
    cluster_report_passes(rig->cluster);
    ck_assert_uint_eq(rig->passes[0].last_ps, 1000 * NS);
    ck_assert_uint_eq(rig->passes[0].count - passes, UINT64_C(3600000000));
    ck_assert_uint_eq(rig_count(rig, COUNTER_MEM_ACCESS) - stores, UINT64_C(3600000000) * 200);
}
END_TEST

START_TEST(a_loop_of_nothing_still_lets_time_pass)
{
    start((struct op){.kind = _i ? OP_INVALIDATE_ICACHE : OP_COMPUTE}, true);
    assert_stop(STOP_HORIZON, 1000 * PS_PER_S);
    cluster_report_passes(rig->cluster);
    ck_assert_uint_eq(rig->passes[0].last_ps, NS);
}
END_TEST

START_TEST(a_watch_stops_at_the_step_that_reaches_it)
{
    start((struct op){.kind = OP_COMPUTE, .count = 1000 * NS}, true);
    cluster_watch(rig->cluster, 0, 0, COUNTER_INSTRUCTIONS, GUEST, 123456789);
    cluster_watch(rig->cluster, 0, 1, COUNTER_INSTRUCTIONS, HYPERVISOR, 1);
    assert_stop(STOP_WATCH, 123456788 * NS);
    ck_assert_uint_eq(rig_count(rig, COUNTER_INSTRUCTIONS), 123456789);
    assert_stop(STOP_HORIZON, 1000 * PS_PER_S);
}
END_TEST

START_TEST(a_watch_on_cycles_counts_only_busy_time)
{
    start((struct op){.kind = OP_COMPUTE, .count = 1000 * NS}, false);
    cluster_watch(rig->cluster, 0, 6, COUNTER_CYCLES, GUEST | HYPERVISOR, 1500);
    assert_stop(STOP_JOB_DONE, 1000 * NS);
    cluster_run(rig->cluster, 5000 * NS);
    job.level = LEVEL_HYPERVISOR;
    cluster_start(rig->cluster, 0, &job);
    assert_stop(STOP_WATCH, 5500 * NS);
    ck_assert_uint_eq(cluster_count(rig->cluster, 0, COUNTER_CYCLES, LEVEL_HYPERVISOR), 500);
}
END_TEST

START_TEST(a_count_from_outside_reaches_a_watch_at_once)
{
    start((struct op){.kind = OP_COMPUTE, .count = 1000 * NS}, false);
    cluster_watch(rig->cluster, 0, 0, COUNTER_IRQS, GUEST, 2);
    cluster_run(rig->cluster, 100 * NS);
    cluster_add_count(rig->cluster, 0, COUNTER_IRQS, LEVEL_GUEST, 2);
    assert_stop(STOP_WATCH, 100 * NS);
}
END_TEST

START_TEST(a_loop_costs_its_instructions_or_its_data_path)
{
    static const struct {
        enum op_kind kind;
        uint32_t stride_bytes, width_bytes, instructions;
        uint64_t line_ns;
    } loops[] = {
        {OP_READ, 64, 8, 0, 5},       {OP_READ, 8, 8, 0, 5 + 7},    {OP_READ, 8, 8, 3, 8 * 3},
        {OP_READ, 64, 64, 0, 64 / 8}, {OP_MODIFY, 64, 8, 0, 5 + 1}, {OP_COPY, 16, 16, 0, 4 * 3},
    };
    struct op loop = {.kind = loops[_i].kind,
                      .stride_bytes = loops[_i].stride_bytes,
                      .width_bytes = loops[_i].width_bytes,
                      .instructions = loops[_i].instructions,
                      .count = 4 * KIB / loops[_i].stride_bytes,
                      .destination = 4 * KIB};
    rig = rig_make(&round_platform, 1);
    rig_time(rig, loop_over(OP_READ, 0, 8 * KIB));
    ck_assert_uint_eq(rig_time(rig, loop), 64 * loops[_i].line_ns * NS);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_job_keeps_its_place_while_another_runs);
    tcase_add_test(tests, a_loop_in_the_l1_passes_for_an_hour_at_no_cost);
    tcase_add_loop_test(tests, a_loop_of_nothing_still_lets_time_pass, 0, 2);
    tcase_add_test(tests, a_watch_stops_at_the_step_that_reaches_it);
    tcase_add_test(tests, a_watch_on_cycles_counts_only_busy_time);
    tcase_add_test(tests, a_count_from_outside_reaches_a_watch_at_once);
    tcase_add_loop_test(tests, a_loop_costs_its_instructions_or_its_data_path, 0, 6);
}
