/* irq-coloring, case by case, with the answers worked out by hand. See bench_table. */
#include "bench.h"
#include "support/support.h"

enum {
    A = 121,
    B = 122,
    TIMER = 27,
    SGI = 0,
    OTHER = 136, /* of VM 2 */
};

static struct rtm_table table;
static struct bench bench;

/* VM 1 loses a after 3, and b after 2 more, which is its fail-safe. */
static void graded(void)
{
    table = bench_table(RTM_POLICY_IRQ_COLORING);
    table.vms[1].mode_count = 2;
    table.vms[1].modes[0] = (struct rtm_mode){3, 0x1};
    table.vms[1].modes[1] = (struct rtm_mode){2, 0x2};
}

static void spend_everything(void)
{
    ck_assert_uint_eq(bench_fire(&bench, 1, B, 9), 5);
}

START_TEST(the_interrupt_that_spends_a_budget_is_the_last_delivered)
{
    graded();
    bench_boot(&bench, &table);
    ck_assert_uint_eq(bench_fire(&bench, 1, A, 9), 3);
    ck_assert_uint_eq(bench.rtm.vms[1].mode, 1);
    ck_assert_uint_eq(bench_fire(&bench, 1, B, 9), 2);
    ck_assert_uint_eq(bench.rtm.vms[1].mode, 2);
}
END_TEST

START_TEST(weight_beyond_a_budget_is_not_carried_into_the_next)
{
    graded();
    table.vms[1].irqs[0].weight = 100;
    bench_boot(&bench, &table);
    ck_assert_uint_eq(bench_fire(&bench, 1, A, 9), 1);
    ck_assert_uint_eq(bench_fire(&bench, 1, B, 9), 2);
}
END_TEST

START_TEST(a_masked_edge_is_deferred_or_dropped)
{
    graded();
    table.flags = _i ? RTM_DROPS : 0;
    bench_boot(&bench, &table);
    bench_fire(&bench, 1, A, 9);
    bench_next_period(&bench);
    ck_assert(bench_is_enabled(&bench, 1, A));
    ck_assert_int_eq(bench_is_pending(&bench, 1, A), !_i);
}
END_TEST

START_TEST(a_second_cpu_does_not_drop_an_edge_that_came_after_the_unmasking)
{
    graded();
    table.flags = RTM_DROPS;
    bench_boot(&bench, &table);
    spend_everything();
    bench_settle(&bench);
    bench.now_ticks = BENCH_PERIOD_TICKS;
    ck_assert(bench_take_timer(&bench, 1));
    bench_raise(&bench, 1, B);
    ck_assert(bench_take_timer(&bench, 2));
    ck_assert(bench_is_pending(&bench, 1, B));
}
END_TEST

START_TEST(a_masked_sgi_is_held_once_or_dropped)
{
    graded();
    table.flags = _i ? RTM_DROPS : 0;
    bench_boot(&bench, &table);
    spend_everything();
    ck_assert_int_eq(rtm_interrupt(&bench.rtm, 2, SGI), _i ? RTM_DROP : RTM_HOLD);
    bench_settle(&bench);
    ck_assert_uint_eq(bench.cpus[2].resent_sgis, 0);
    bench_next_period(&bench);
    ck_assert_uint_eq(bench.cpus[2].resent_sgis, _i ? 0 : 1 << SGI);
    ck_assert_uint_eq(bench.cpus[1].resent_sgis, 0);
}
END_TEST

START_TEST(toggling_a_line_does_not_undo_its_mask)
{
    graded();
    bench_boot(&bench, &table);
    bench_fire(&bench, 1, A, 3);
    rtm_guest_enable(&bench.rtm, 2, A, false);
    rtm_guest_enable(&bench.rtm, 2, A, true);
    ck_assert(!bench_is_enabled(&bench, 1, A));
    bench_next_period(&bench);
    ck_assert(bench_is_enabled(&bench, 1, A));
}
END_TEST

START_TEST(a_line_that_its_guest_disabled_stays_off_across_periods)
{
    graded();
    bench_boot(&bench, &table);
    bench_fire(&bench, 1, A, 3);
    rtm_guest_enable(&bench.rtm, 1, A, false);
    bench_next_period(&bench);
    ck_assert(!bench_is_enabled(&bench, 1, A));
}
END_TEST

START_TEST(lines_and_cpus_outside_the_table_pass_untouched)
{
    graded();
    table.vm_count = 2;
    bench_boot(&bench, &table);
    spend_everything();
    rtm_guest_enable(&bench.rtm, 1, 53, true);
    rtm_guest_enable(&bench.rtm, 3, TIMER, true);
    ck_assert_uint_eq(bench_fire(&bench, 1, 53, 9), 9);
    ck_assert_uint_eq(bench_fire(&bench, 3, TIMER, 9), 9);
    ck_assert_int_eq(rtm_interrupt(&bench.rtm, 1, 1000), RTM_FORWARD);
    ck_assert(!rtm_times_job(&bench.rtm, 1, 53));
}
END_TEST

START_TEST(the_fail_safe_silences_whom_the_table_says)
{
    graded();
    table.fail_safe = (uint32_t)_i;
    bench_boot(&bench, &table);
    spend_everything();
    bench_settle(&bench);
    ck_assert(bench_is_enabled(&bench, 0, TIMER));
    ck_assert_int_eq(bench_is_enabled(&bench, 2, TIMER), _i == RTM_FAIL_SAFE_OFF);
    ck_assert_int_eq(bench_is_enabled(&bench, 3, OTHER), _i != RTM_FAIL_SAFE_SYSTEM);
    bench_next_period(&bench);
    ck_assert(bench_is_enabled(&bench, 2, TIMER) && bench_is_enabled(&bench, 3, OTHER));
}
END_TEST

START_TEST(a_fail_safe_message_that_arrives_in_the_next_period_masks_nothing)
{
    graded();
    bench_boot(&bench, &table);
    spend_everything();
    bench.now_ticks = BENCH_PERIOD_TICKS;
    ck_assert(bench_take_message(&bench, 3));
    ck_assert(bench_is_enabled(&bench, 3, OTHER));
}
END_TEST

START_TEST(a_late_timer_does_not_undo_a_fail_safe_of_its_own_period)
{
    graded();
    bench_boot(&bench, &table);
    bench.now_ticks = BENCH_PERIOD_TICKS;
    spend_everything();
    ck_assert(bench_take_timer(&bench, 2));
    ck_assert(!bench_is_enabled(&bench, 2, TIMER) && !bench_is_enabled(&bench, 2, B));
}
END_TEST

START_TEST(deadlines_stay_on_their_grid_however_late_the_timer_is)
{
    graded();
    bench_boot(&bench, &table);
    bench.now_ticks = 3 * BENCH_PERIOD_TICKS + 777;
    bench_settle(&bench);
    ck_assert_uint_eq(bench.rtm.period, 3);
    ck_assert_uint_eq(bench.cpus[2].registers[RTM_CNTHP_CVAL_EL2], BENCH_ORIGIN_TICKS + 4000);
}
END_TEST

START_TEST(the_critical_cpu_takes_no_timer_no_message_and_no_lock)
{
    graded();
    bench_boot(&bench, &table);
    spend_everything();
    unsigned locks = bench.locks;
    bench.now_ticks = BENCH_PERIOD_TICKS;
    ck_assert_uint_eq(bench_fire(&bench, 0, TIMER, 9), 9);
    ck_assert_int_eq(rtm_interrupt(&bench.rtm, 0, SGI), RTM_FORWARD);
    ck_assert(!bench_take_timer(&bench, 0) && !bench_take_message(&bench, 0));
    ck_assert_uint_eq(bench.locks, locks);
}
END_TEST

START_TEST(a_budget_of_exc_irq_allows_for_its_double_count)
{
    graded();
    table.vms[1].cpus = 0x2;
    table.flags = RTM_COUNTS_EVENT;
    table.event = 0x86;
    table.events_per_unit = 2;
    bench_boot(&bench, &table);
    ck_assert_uint_eq(bench.cpus[1].registers[RTM_PMEVTYPER5_EL0], 0x86);
    ck_assert_uint_eq(bench.cpus[1].registers[RTM_MDCR_EL2], 0x85);
    bench_count(&bench, 1, 5);
    ck_assert(!bench_take_overflow(&bench, 1));
    bench_count(&bench, 1, 1);
    ck_assert(bench_take_overflow(&bench, 1));
    ck_assert(!bench_is_enabled(&bench, 1, A));
}
END_TEST

/* The overflow's interrupt is an EXC_IRQ too, which makes three for each delivery here. */
START_TEST(an_overflows_own_interrupt_is_not_charged_to_a_shared_budget)
{
    graded();
    table.flags = RTM_COUNTS_EVENT;
    table.events_per_unit = 2;
    table.vms[1].modes[0].budget = 5;
    bench_boot(&bench, &table);
    for (unsigned delivered = 1; delivered <= 5; delivered++) {
        bench_count(&bench, 1, 1);
        ck_assert(!bench_take_overflow(&bench, 1));
        bench_count(&bench, 1, 2);
        ck_assert(bench_take_overflow(&bench, 1));
        ck_assert_int_eq(bench_is_enabled(&bench, 1, A), delivered < 5);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_interrupt_that_spends_a_budget_is_the_last_delivered);
    tcase_add_test(tests, weight_beyond_a_budget_is_not_carried_into_the_next);
    tcase_add_loop_test(tests, a_masked_edge_is_deferred_or_dropped, 0, 2);
    tcase_add_test(tests, a_second_cpu_does_not_drop_an_edge_that_came_after_the_unmasking);
    tcase_add_loop_test(tests, a_masked_sgi_is_held_once_or_dropped, 0, 2);
    tcase_add_test(tests, toggling_a_line_does_not_undo_its_mask);
    tcase_add_test(tests, a_line_that_its_guest_disabled_stays_off_across_periods);
    tcase_add_test(tests, lines_and_cpus_outside_the_table_pass_untouched);
    tcase_add_loop_test(tests, the_fail_safe_silences_whom_the_table_says, 0, 3);
    tcase_add_test(tests, a_fail_safe_message_that_arrives_in_the_next_period_masks_nothing);
    tcase_add_test(tests, a_late_timer_does_not_undo_a_fail_safe_of_its_own_period);
    tcase_add_test(tests, deadlines_stay_on_their_grid_however_late_the_timer_is);
    tcase_add_test(tests, the_critical_cpu_takes_no_timer_no_message_and_no_lock);
    tcase_add_test(tests, a_budget_of_exc_irq_allows_for_its_double_count);
    tcase_add_test(tests, an_overflows_own_interrupt_is_not_charged_to_a_shared_budget);
}
