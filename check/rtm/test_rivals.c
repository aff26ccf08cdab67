/* memguard and qos-feedback, with the answers worked out by hand. See bench_table. */
#include "bench.h"
#include "support/support.h"

enum {
    A = 121,
    TIMER = 27,
    OTHER = 136,
};

static struct rtm_table table;
static struct bench bench;

static void memguard(uint32_t budget, uint32_t flags)
{
    table = bench_table(RTM_POLICY_MEMGUARD);
    table.flags = RTM_COUNTS_EVENT | flags;
    table.vms[1].budget = budget;
    bench_boot(&bench, &table);
}

START_TEST(memguard_parks_a_cpu_on_its_own_budget_until_the_period_ends)
{
    memguard(100, RTM_BUDGET_PER_CPU);
    bench_count(&bench, 1, 100);
    bench_count(&bench, 2, 99);
    bench_settle(&bench);
    ck_assert(bench.cpus[1].parked && !bench.cpus[2].parked && !bench.cpus[3].parked);
    bench_next_period(&bench);
    bench_count(&bench, 2, 99);
    bench_settle(&bench);
    ck_assert(!bench.cpus[1].parked && !bench.cpus[2].parked);
}
END_TEST

/* CPU 2 causes one event in every _i, and CPU 1 the rest. A slice is 1600 / 16. */
START_TEST(a_shared_budget_is_never_spent_early_and_less_than_a_slice_late)
{
    memguard(1600, 0);
    unsigned events = 0;
    for (; !bench.cpus[1].parked && events < 9999; events++) {
        bench_count(&bench, events % (unsigned)_i == 0 ? 2 : 1, 1);
        bench_settle(&bench);
    }
    ck_assert(bench.cpus[2].parked);
    ck_assert_uint_ge(events, 1600);
    ck_assert_uint_lt(events, 1700);
}
END_TEST

START_TEST(a_budget_as_wide_as_the_counter_is_still_exact)
{
    memguard(UINT32_MAX, RTM_BUDGET_PER_CPU);
    for (unsigned i = 0; i < 2; i++) {
        bench_count(&bench, 1, INT32_MAX);
        bench_settle(&bench);
    }
    ck_assert(!bench.cpus[1].parked);
    bench_count(&bench, 1, 1);
    bench_settle(&bench);
    ck_assert(bench.cpus[1].parked);
}
END_TEST

/* Above 200 it degrades, and after 2 periods of at most 100 it restores. */
static void qos(uint32_t flags)
{
    table = bench_table(RTM_POLICY_QOS_FEEDBACK);
    table.vms[1].mode_count = 2;
    table.vms[1].modes[0].mask = 0x1;
    table.vms[1].modes[1].mask = 0x2;
    uint64_t unit = flags & RTM_COUNTS_EVENT ? 1 : 1000;
    table.flags = flags;
    table.qos = (struct rtm_qos){200 * unit, 100 * unit, 2, 0};
    table.vms[2].mode_count = 1;
    table.vms[2].modes[0].mask = 0x1;
    bench_boot(&bench, &table);
}

START_TEST(qos_steps_the_least_critical_down_first_and_up_last)
{
    static const unsigned seen[] = {200, 201, 900, 900, 900, 100, 101, 100, 100, 0, 0, 0, 0, 0, 0};
    /* The tens are VM 1's mode, and the units VM 2's. */
    static const unsigned modes[] = {0, 10, 20, 21, 21, 21, 21, 21, 20, 20, 10, 10, 0, 0, 0};
    qos(_i ? RTM_COUNTS_EVENT : 0);
    for (size_t i = 0; i < G_N_ELEMENTS(seen); i++) {
        bench_fire(&bench, 0, TIMER, 1);
        bench_count(&bench, 0, seen[i]);
        bench.now_ticks += seen[i];
        if (rtm_times_job(&bench.rtm, 0, TIMER))
            rtm_job_end(&bench.rtm, 0);
        bench_next_period(&bench);
        ck_assert_uint_eq(bench.rtm.vms[1].mode * 10 + bench.rtm.vms[2].mode, modes[i]);
        ck_assert_int_eq(bench_is_enabled(&bench, 3, OTHER), modes[i] % 10 == 0);
    }
}
END_TEST

START_TEST(qos_acts_on_a_late_job_before_it_ends_and_holds_while_none_runs)
{
    qos(0);
    bench_fire(&bench, 0, TIMER, 1);
    bench_next_period(&bench);
    ck_assert(!bench_is_enabled(&bench, 1, A));
    rtm_job_end(&bench.rtm, 0);
    for (unsigned i = 0; i < 9; i++)
        bench_next_period(&bench);
    ck_assert_uint_eq(bench.rtm.vms[1].mode, 2);
    ck_assert_uint_eq(bench.cpus[0].registers[RTM_CNTHP_CTL_EL2], 0);
}
END_TEST

START_TEST(qos_samples_are_right_when_the_counter_wraps)
{
    qos(RTM_COUNTS_EVENT);
    bench_count(&bench, 0, UINT32_MAX - 20);
    bench_next_period(&bench);
    bench_count(&bench, 0, 50);
    rtm_timer(&bench.rtm, 0); /* spurious: it ends no period */
    bench_count(&bench, 0, 50);
    bench_next_period(&bench);
    ck_assert_uint_eq(bench.rtm.vms[1].mode, 1);
    ck_assert_uint_eq(bench.rtm.qos.good_periods, 1);
}
END_TEST

START_TEST(a_policy_with_nothing_to_regulate_takes_no_timer)
{
    table = bench_table((enum rtm_policy_kind)_i);
    table.flags = RTM_COUNTS_EVENT;
    table.qos.restore_after_periods = 1;
    bench_boot(&bench, &table);
    ck_assert_uint_eq(bench.rtm.timer_cpus | bench.rtm.counter_cpus, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, memguard_parks_a_cpu_on_its_own_budget_until_the_period_ends);
    tcase_add_loop_test(tests, a_shared_budget_is_never_spent_early_and_less_than_a_slice_late, 1,
                        20);
    tcase_add_test(tests, a_budget_as_wide_as_the_counter_is_still_exact);
    tcase_add_loop_test(tests, qos_steps_the_least_critical_down_first_and_up_last, 0, 2);
    tcase_add_test(tests, qos_acts_on_a_late_job_before_it_ends_and_holds_while_none_runs);
    tcase_add_test(tests, qos_samples_are_right_when_the_counter_wraps);
    tcase_add_loop_test(tests, a_policy_with_nothing_to_regulate_takes_no_timer, 0,
                        RTM_POLICY_KINDS);
}
