/* The generic timers through their sockets, against the Armv8-A manual. A tick is 10 ns. */
#include "bench.h"
#include "soc/timer/timer.h"

#define EL1 PORT_TIMER_EL1
#define EL2 PORT_TIMER_EL2
#define assert_reads(port, reg, value) ck_assert_uint_eq(bench_read(port, (reg)*8, 8), value)

static void start(void)
{
    bench_start((struct bench_options){0});
}

static void msr(enum port port, unsigned reg, uint64_t value)
{
    bench_write(port, reg * 8, 8, value);
}

static bool can_read(enum port port, unsigned reg)
{
    return bench_transport(&(struct transaction){port, reg * 8, .size_bytes = 8}) == RESPONSE_OK;
}

static void assert_rises_at(uint64_t time_ns, enum timer_kind kind)
{
    bench_run_to(time_ns - 1);
    ck_assert_uint_eq(bench_wires(WIRES_TIMER), 0);
    bench_run_to(time_ns);
    ck_assert_uint_eq(bench_wires(WIRES_TIMER), 1u << kind);
}

START_TEST(each_timer_rises_when_the_count_reaches_its_compare_value)
{
    const unsigned ctl[] = {CNTP_CTL_EL0, CNTV_CTL_EL0, CNTHP_CTL_EL2};
    const unsigned cval[] = {CNTP_CVAL_EL0, CNTV_CVAL_EL0, CNTHP_CVAL_EL2};
    start();
    msr(EL2, cval[_i], 500);
    msr(EL2, ctl[_i], CNT_CTL_ENABLE);
    assert_rises_at(5000, _i);
    assert_reads(EL2, ctl[_i], CNT_CTL_ENABLE | CNT_CTL_ISTATUS);
    msr(EL2, cval[_i], 700);
    assert_rises_at(7000, _i);
}

START_TEST(a_deadline_can_be_moved_either_way)
{
    start();
    msr(EL1, CNTV_CVAL_EL0, 500);
    msr(EL1, CNTV_CTL_EL0, CNT_CTL_ENABLE);
    msr(EL1, CNTV_CVAL_EL0, _i ? 900 : 100);
    assert_rises_at(_i ? 9000 : 1000, TIMER_VIRTUAL);
}

START_TEST(the_timer_value_is_a_signed_distance_from_now)
{
    start();
    bench_run_to(1000);
    msr(EL1, CNTP_TVAL_EL0, 50);
    msr(EL1, CNTP_CTL_EL0, CNT_CTL_ENABLE);
    assert_reads(EL1, CNTP_CVAL_EL0, 150);
    bench_run_to(1520);
    assert_reads(EL1, CNTP_TVAL_EL0, 0xfffffffe);
    msr(EL1, CNTP_TVAL_EL0, 0xfffffff6);
    assert_reads(EL1, CNTP_CVAL_EL0, 142);
}

START_TEST(the_mask_hides_the_interrupt_and_not_the_status)
{
    start();
    msr(EL1, CNTV_CTL_EL0, CNT_CTL_ENABLE | CNT_CTL_IMASK);
    assert_reads(EL1, CNTV_CTL_EL0, 7);
    ck_assert_uint_eq(bench_wires(WIRES_TIMER), 0);
    msr(EL1, CNTV_CTL_EL0, CNT_CTL_ENABLE);
    ck_assert_uint_eq(bench_wires(WIRES_TIMER), 1 << TIMER_VIRTUAL);
}

START_TEST(the_virtual_count_is_behind_by_its_offset)
{
    start();
    bench_run_to(1000);
    msr(EL2, CNTVOFF_EL2, 40);
    assert_reads(EL1, CNTPCT_EL0, 100);
    assert_reads(EL1, CNTVCT_EL0, 60);
    msr(EL1, CNTV_CVAL_EL0, 100);
    msr(EL1, CNTV_CTL_EL0, CNT_CTL_ENABLE);
    assert_rises_at(1400, TIMER_VIRTUAL);
}

START_TEST(a_tick_that_is_no_whole_time_does_not_drift)
{
    bench_start((struct bench_options){.timer_hz = 19200000});
    assert_reads(EL1, CNTFRQ_EL0, 19200000);
    msr(EL1, CNTV_CVAL_EL0, UINT64_C(19200000) * 3600 + 1);
    msr(EL1, CNTV_CTL_EL0, CNT_CTL_ENABLE);
    assert_rises_at(UINT64_C(3600000000000) + 53, TIMER_VIRTUAL);
    ck_assert_uint_lt(bench_delta_cycles(), 20);
}

START_TEST(a_deadline_past_the_end_of_time_never_comes)
{
    start();
    msr(EL1, CNTV_CVAL_EL0, UINT64_MAX - 1);
    msr(EL1, CNTV_CTL_EL0, CNT_CTL_ENABLE);
    bench_run_to(1000000000);
    ck_assert_uint_eq(bench_wires(WIRES_TIMER), 0);
}

START_TEST(a_guest_reaches_only_what_el2_allows)
{
    start();
    ck_assert(!can_read(EL1, CNTHP_CVAL_EL2) && !can_read(EL1, CNTVOFF_EL2));
    ck_assert(can_read(EL1, CNTP_CTL_EL0));
    msr(EL2, CNTHCTL_EL2, 0);
    ck_assert(!can_read(EL1, CNTP_CTL_EL0) && !can_read(EL1, CNTPCT_EL0));
    ck_assert(can_read(EL1, CNTVCT_EL0) && can_read(EL2, CNTPCT_EL0));
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_timer_rises_when_the_count_reaches_its_compare_value, 0,
                        TIMER_KINDS);
    tcase_add_loop_test(tests, a_deadline_can_be_moved_either_way, 0, 2);
    tcase_add_test(tests, the_timer_value_is_a_signed_distance_from_now);
    tcase_add_test(tests, the_mask_hides_the_interrupt_and_not_the_status);
    tcase_add_test(tests, the_virtual_count_is_behind_by_its_offset);
    tcase_add_test(tests, a_tick_that_is_no_whole_time_does_not_drift);
    tcase_add_test(tests, a_deadline_past_the_end_of_time_never_comes);
    tcase_add_test(tests, a_guest_reaches_only_what_el2_allows);
}
