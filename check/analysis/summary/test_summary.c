#include "analysis/summary/service.h"
#include "analysis/summary/spread.h"
#include "analysis/summary/text.h"
#include "trace/sample.h"

#define TICK "vms.control.irqs.tick."
#define A "vms.logger.irqs.a."
#define B "vms.logger.irqs.b."
#define WARM_UP(time_ns) "s/\"warmup_ns\":0/\"warmup_ns\":" #time_ns "/"

static json_t *summary_of(const char *path)
{
    return json_at(json_of(shell("irqsim report %s --json", path)), "policies.graded");
}

static json_t *summary_of_events(const char *edit, const char *events)
{
    write_trace("t", edit, events);
    return summary_of("t");
}

#define assert_figure(summary, path, value)                                                        \
    ck_assert_msg(number_at(summary, path) == (value), "%s is %g", path, number_at(summary, path))

/* Worked out from the lines of the trace. The three jobs of tick wait 100, 200 and 300 ns and run
 * for 400, 1200 and 200; the fourth has waited 1500 ns when the run ends. */
START_TEST(the_stored_trace_gives_what_its_lines_work_out_to)
{
    static const struct {
        const char *path;
        double value;
    } figures[] = {
        {"simulated_ns", 10000},
        {"periods", 2},
        {"fail_safe_entries", 1},
        {"rtm_overhead", 0.03},
        {TICK "raised", 4},
        {TICK "delivered", 3},
        {TICK "pending_at_end", 1},
        {TICK "latency_ns.mean", 200},
        {TICK "latency_ns.stddev", 100},
        {TICK "execution_ns.min", 200},
        {TICK "execution_ns.mean", 600},
        {TICK "execution_ns.p50", 400},
        {TICK "execution_ns.p99", 1200},
        {TICK "response_ns.max", 1400},
        {TICK "worst_response_ns", 1500},
        {TICK "deadline_misses", 2},
        {TICK "missed.late", 1},
        {TICK "missed.unfinished", 1},
        {TICK "by_mode.0.execution_ns.mean", 400},
        {TICK "by_mode.1.execution_ns.mean", 200},
        {TICK "by_mode.mixed.execution_ns.mean", 1200},
        {A "raised", 3},
        {A "delivered", 2},
        {A "merged", 1},
        {A "deadline_misses", 0},
        {A "latency_ns.max", 3400},
        {A "execution_ns.max", 200},
        {A "masked_ns", 3500},
        {B "dropped", 1},
        {B "longest_blackout_ns", 500},
        {"vms.logger.longest_blackout_ns", 3400},
        {"vms.logger.parked_ns", 500},
        {"vms.logger.modes.0.time_ns", 6500},
        {"vms.logger.modes.1.time_ns", 2500},
        {"vms.logger.modes.2.time_ns", 1000},
        {"system_modes.fail_safe.time_ns", 1000},
        {"vms.logger.background.passes", 2},
        {"vms.logger.background.pass_ns.mean", 1500},
        {"vms.control.pmu.l2d_cache_refill", 75},
        {"vms.control.pmu_guest.l2d_cache_refill", 70},
        {"vms.control.pmu_el2.l2d_cache_refill", 5},
        {"vms.control.el2.rtm_ns", 20},
        {"vms.control.l2.mean_lines", 12000},
        {"vms.logger.l2.evicted.vms.control", 900},
        {"hypervisor.l2.evicted.vms.control", 3},
    };
    write_sample("t", "");
    json_t *summary = summary_of("t");
    for (size_t i = 0; i < G_N_ELEMENTS(figures); i++)
        assert_figure(summary, figures[i].path, figures[i].value);
    ck_assert(json_is_true(json_at(summary, "complete")));
}

START_TEST(a_job_that_is_merged_or_dropped_misses_and_one_just_in_time_does_not)
{
    json_t *summary = summary_of_events(
        "", "0 raise 0 0 0;1 raise 0 0 0;1 merge 0 0 0;5 enter 0 0 0;1000 exit 0 0 0;"
            "2000 raise 0 0 0;2000 drop 0 0 0;3000 raise 0 0 0;4000 end");
    assert_figure(summary, TICK "missed.lost", 2);
    assert_figure(summary, "deadline_misses", 2);
}

START_TEST(the_warm_up_is_left_out)
{
    json_t *summary = summary_of_events(
        WARM_UP(5000), "0 raise 0 0 0;10 enter 0 0 0;1000 mode 1 1;"
                       "5000 counter 0 0 bus_access 100 10;6000 exit 0 0 0;7000 mode 1 0;"
                       "8000 raise 0 0 0;8010 enter 0 0 0;8030 exit 0 0 0;"
                       "9000 pass 1 1 9 1000000;9000 counter 0 0 bus_access 130 11;9000 end");
    assert_figure(summary, TICK "response_ns.max", 30);
    assert_figure(summary, TICK "deadline_misses", 0);
    assert_figure(summary, "vms.logger.modes.1.time_ns", 2000);
    assert_figure(summary, "vms.logger.background.passes", 4);
    assert_figure(summary, "vms.control.pmu.bus_access", 31);
}

START_TEST(a_job_stuck_since_the_warm_up_still_misses)
{
    static const char *const stuck[] = {"0 raise 0 0 0;9000 end",
                                        "0 raise 0 0 0;10 enter 0 0 0;9000 end"};
    json_t *summary = summary_of_events(WARM_UP(5000), stuck[_i]);
    assert_figure(summary, TICK "missed.unfinished", 1);
    assert_figure(summary, TICK "worst_response_ns", 9000);
}

START_TEST(nothing_is_paired_across_lost_records)
{
    json_t *summary =
        summary_of_events("", "0 raise 0 0 0;10 enter 0 0 0;20 lost 7;"
                              "5000 exit 0 0 0;6000 enter 0 0 0;6040 exit 0 0 0;7000 end");
    assert_figure(summary, TICK "execution_ns.max", 40);
    assert_figure(summary, TICK "response_ns.count", 0);
    assert_contains(shell("irqsim report t").out, "7 records were lost");
}

START_TEST(raises_that_merged_into_a_dropped_one_are_dropped_too)
{
    const char *events =
        "1 raise 1 0 1;2 raise 1 0 1;2 merge 1 0 1;3 raise 1 0 1;3 merge 1 0 1;"
        "4 drop 1 0 1;5 raise 1 0 1;6 raise 1 0 1;6 merge 1 0 1;7 enter 1 0 1;9 end";
    json_t *summary = summary_of_events(_i ? WARM_UP(2) : "", events);
    assert_figure(summary, A "raised", 5 - _i);
    assert_figure(summary, A "dropped", 3 - _i);
    assert_figure(summary, A "merged", 1);
    assert_figure(summary, A "delivered", 1);
}
END_TEST

START_TEST(wrapping_keeps_a_number_with_its_unit)
{
    FILE *stream = fopen("wrapped", "w");
    ck_assert_ptr_nonnull(stream);
    print_wrapped(stream, text_of("%94s 73.3 %% of it", "keep"));
    fclose(stream);
    ck_assert_str_eq(read_file("wrapped"), text_of("%94s\n73.3 %% of it\n", "keep"));
}
END_TEST

static const char *const absences[][3] = {
    {"0 mode 1 2;0 mask 1 0;5 raise 1 0 1", "masked", "it was masked by mode 2"},
    {"0 fail-safe 1 2;0 mask 1 0;5 raise 1 0 1", "masked", "it was masked by the fail-safe"},
    {"0 mask 1 0", "masked", "the policy 'graded' masked it"},
    {"0 raise 1 1 1;1 enter 1 1 1;5 raise 1 0 1", "starved", "it was starved by 'b'"},
    {"0 raise 1 0 1;0 raise 1 1 1;1 enter 1 1 1", "starved", "it was starved by 'b'"},
    {"998900 enter 1 1 1;999000 exit 1 1 1;999000 raise 1 0 1;999300 enter 1 1 1;999400 exit 1 1 "
     "1;999900 enter 1 1 1",
     "starved", "it was starved by 'b'"},
    {"0 park 1 1;5 raise 1 0 1", "parked", "the policy 'graded' kept its CPU parked"},
    {"5 raise 1 0 1", "never_enabled", "its CPU was free"},
    {"1 enter 1 1 1;5 raise 1 0 1;900 exit 1 1 1", "never_enabled", "its CPU was free"},
    {"5 raise 1 0 1;990000 el2 1 1 forward 980000 0", "hypervisor_busy", "the hypervisor kept"},
    {"999990 raise 1 0 1", "run_ended", "the run ended just after"},
    {"0 period 0", "never_raised", "it was never raised"},
};

START_TEST(the_output_says_why_an_interrupt_never_arrived)
{
    json_t *summary = summary_of_events("", text_of("%s;1000000 end", absences[_i][0]));
    ck_assert_str_eq(text_at(summary, A "never_delivered.reason"), absences[_i][1]);
    assert_contains(shell("irqsim report t").out,
                    text_of("logger.a never arrived: %s", absences[_i][2]));
}

/* Against its own raises, logger keeps (2 of 3 a + 3 x 1 of 2 b) = 5 / 9. The reference delivers
 * one a, three b and eight passes: (1 + 3) / (1 + 9) of the interrupts and 2 / 8 of the passes. */
START_TEST(service_weighs_interrupts_by_value_and_shares_with_background_work)
{
    write_sample("sample", "");
    json_t *summary = summary_of("sample");
    json_t *reference = summary_of_events(
        "", "1 enter 1 0 1;2 enter 1 1 1;3 enter 1 1 1;4 enter 1 1 1;5 pass 1 1 8 1;6 end");
    ck_assert_double_eq_tol(service_kept(summary, NULL), 5.0 / 9, 1e-12);
    ck_assert_double_eq_tol(service_kept(summary, reference), (0.4 + 0.25) / 2, 1e-12);
}

START_TEST(the_spread_leaves_out_seeds_with_no_samples)
{
    json_auto_t *seeds = json_array();
    json_array_append(seeds, summary_of_events("", "0 raise 0 0 0;10 enter 0 0 0;50 end"));
    json_array_append(seeds, summary_of_events("", "50 end"));
    json_array_append(seeds, summary_of_events("", "0 raise 0 0 0;30 enter 0 0 0;50 end"));
    json_auto_t *summary = spread_summary(seeds);
    assert_figure(summary, "spread." TICK "latency_ns.mean.min", 10);
    assert_figure(summary, "spread." TICK "latency_ns.mean.mean", 20);
    assert_figure(summary, "spread." TICK "latency_ns.mean.stddev", 14.142136);
    assert_figure(summary, "spread." TICK "delivered.min", 0);
}

START_TEST(the_text_has_each_mode_and_sends_no_control_characters)
{
    write_sample("t", "s/caf/\\\\u001b[2J/");
    const char *text = shell("irqsim report t | tr -s ' '").out;
    assert_contains(text, "mode 1 25.0 % 1 200 ns");
    assert_contains(text, "missed its deadline of 1 us in 2 of 4 jobs (1 late, 1 never finished)");
    assert_contains(text, "\\x1b[2J");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, raises_that_merged_into_a_dropped_one_are_dropped_too, 0, 2);
    tcase_add_test(tests, wrapping_keeps_a_number_with_its_unit);
    tcase_add_test(tests, the_stored_trace_gives_what_its_lines_work_out_to);
    tcase_add_test(tests, a_job_that_is_merged_or_dropped_misses_and_one_just_in_time_does_not);
    tcase_add_test(tests, the_warm_up_is_left_out);
    tcase_add_loop_test(tests, a_job_stuck_since_the_warm_up_still_misses, 0, 2);
    tcase_add_test(tests, nothing_is_paired_across_lost_records);
    tcase_add_loop_test(tests, the_output_says_why_an_interrupt_never_arrived, 0,
                        G_N_ELEMENTS(absences));
    tcase_add_test(tests, service_weighs_interrupts_by_value_and_shares_with_background_work);
    tcase_add_test(tests, the_spread_leaves_out_seeds_with_no_samples);
    tcase_add_test(tests, the_text_has_each_mode_and_sends_no_control_characters);
}
