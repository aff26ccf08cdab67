/* The generator through its socket: each test on the twin, and on the Verilog if it was built.
 * A cycle is 10 ns. */
#include "bench.h"
#include "soc/generator/setup.h"

#define RUN GENERATOR_CONTROL_RUN
#define assert_rises(line, times) ck_assert_str_eq(bench_rises(line), times)
#define assert_reads(line, reg, value)                                                             \
    ck_assert_uint_eq(bench_read(PORT_GENERATOR, (line)*0x1000 + GENERATOR_##reg, 4), value)

static void write_word(void *context, uint32_t offset, uint32_t value)
{
    (void)context;
    bench_write(PORT_GENERATOR, offset, 4, value);
}

static const struct generator_bus bus = {NULL, write_word};

static void start(int verilog, struct generator_setup setup)
{
    bench_start((struct bench_options){.verilog = verilog});
    generator_program(bus, &setup, 0);
}

/* Lines 0 to 2 fire at 100 ns, and have 500 ns of patience. */
static void start_group(int verilog, uint64_t period_cycles)
{
    struct generator_setup setup = {
        0, RUN, 10, period_cycles, .group = 7, .patience_cycles = 50, .peers = 7};
    start(verilog, setup);
    for (setup.line = 1; setup.line < 3; setup.line++)
        generator_program(bus, &setup, 0);
}

static void serve(unsigned line, uint64_t from_ns, uint64_t to_ns)
{
    bench_run_to(from_ns);
    generator_put(bus, line, GENERATOR_CLAIM, 1u << line);
    bench_run_to(to_ns);
    generator_put(bus, line, GENERATOR_DONE, 1u << line);
}

START_TEST(a_periodic_line_pulses_for_four_cycles)
{
    start(_i, (struct generator_setup){15, RUN, 20, .period_cycles = 100});
    bench_run_to(2239);
    ck_assert_uint_eq(bench_wires(WIRES_GENERATOR), 1 << 15);
    bench_run_to(2240);
    ck_assert_uint_eq(bench_wires(WIRES_GENERATOR), 0);
    assert_rises(15, "200 1200 2200 ");
    assert_reads(15, RAISES, 3);
    assert_reads(15, RAISED_AT, 220);
    assert_reads(3, NOW_LO, 224);
    assert_reads(3, ID, 0x49514701);
}

START_TEST(with_no_period_it_fires_once)
{
    start(_i, (struct generator_setup){0, RUN, .start_cycles = 20});
    bench_run_to(1000);
    assert_rises(0, "200 ");
    assert_reads(0, CONTROL, 0);
}

START_TEST(a_level_stays_high_until_acknowledged)
{
    start(_i, (struct generator_setup){0, RUN | GENERATOR_CONTROL_LEVEL, 20, .period_cycles = 100});
    bench_run_to(1500);
    assert_reads(0, STATUS, GENERATOR_STATUS_HIGH);
    generator_put(bus, 0, GENERATOR_ACK, 0);
    ck_assert_uint_eq(bench_wires(WIRES_GENERATOR), 0);
    bench_run_to(2500);
    assert_rises(0, "200 2200 ");
    assert_reads(0, RAISES, 3);
    assert_reads(0, ACKS, 1);
}

START_TEST(a_burst_is_spaced_by_its_gap_but_no_closer_than_eight_cycles)
{
    start(_i, (struct generator_setup){0, RUN, 10, 100, .burst = 3, .gap_cycles = 15});
    generator_program(bus, &(struct generator_setup){1, RUN, 10, 100, .burst = 2}, 0);
    bench_run_to(2000);
    assert_rises(0, "100 250 400 1100 1250 1400 ");
    assert_rises(1, "100 180 1100 1180 ");
}

/* From 0x80000000, xorshift32 gives 0x80084000 and 0x89088484: 50, 50 and 53 hundredths. */
START_TEST(jitter_delays_a_raise_and_not_the_periods_after_it)
{
    start(_i, (struct generator_setup){0, RUN, 100, 200, .jitter_cycles = 99, .seed = 0x80000000});
    bench_run_to(6000);
    assert_rises(0, "1500 3500 5530 ");
}

START_TEST(a_storm_takes_the_place_of_the_period_from_its_start_to_before_its_stop)
{
    start(_i, (struct generator_setup){0, RUN, 10, .period_cycles = 100});
    generator_program_storm(bus, 0, &(struct generator_storm){150, 240, 30}, 0);
    bench_run_to(2390);
    assert_reads(0, STATUS, GENERATOR_STATUS_STORMING);
    bench_run_to(3500);
    assert_rises(0, "100 1100 1500 1800 2100 3100 ");
}

START_TEST(a_group_fires_again_once_it_has_drained)
{
    start_group(_i, 0);
    serve(0, 200, 2000);
    serve(1, 2400, 4000);
    serve(2, 4400, 6000);
    bench_run_to(6200);
    for (unsigned line = 0; line < 3; line++)
        assert_rises(line, "100 6010 ");
}

START_TEST(a_masked_line_holds_its_group_up_only_for_its_patience)
{
    start_group(_i, 0);
    serve(0, 200, 2000);
    serve(2, 2400, 4000);
    assert_reads(1, STATUS, GENERATOR_STATUS_WAITING);
    bench_run_to(4900);
    assert_rises(0, "100 4500 ");
}

START_TEST(a_group_is_no_faster_than_its_period)
{
    start_group(_i, 300);
    bench_run_to(200);
    generator_put(bus, 0, GENERATOR_DONE, 7);
    bench_run_to(3200);
    assert_rises(2, "100 3100 ");
}

START_TEST(a_line_obeys_only_its_own_page_and_its_peers)
{
    start(_i, (struct generator_setup){1, .peers = 1 << 0});
    generator_put(bus, 0, GENERATOR_TRIGGER, 0xffff);
    bench_run_to(10);
    ck_assert_uint_eq(bench_wires(WIRES_GENERATOR), 0x3);
}

START_TEST(a_bad_access_gets_an_error)
{
    start(_i, (struct generator_setup){0});
    struct transaction refused[] = {
        {PORT_GENERATOR, GENERATOR_REGISTERS_END, .size_bytes = 4},
        {PORT_GENERATOR, 0x800 + GENERATOR_CONTROL, .size_bytes = 4, .writes = true},
        {PORT_GENERATOR, GENERATOR_RAISES, .size_bytes = 4, .writes = true},
        {PORT_GENERATOR, 0x10000, .size_bytes = 4},
        {PORT_GENERATOR, GENERATOR_START_LO, .size_bytes = 8},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++)
        ck_assert_int_ne(bench_transport(&refused[i]), RESPONSE_OK);
}

START_TEST(the_twin_wakes_only_for_edges_and_counts_past_32_bits)
{
    start(false, (struct generator_setup){0, RUN, 10, .period_cycles = 5000000000});
    bench_run_to(120000000000);
    assert_rises(0, "100 50000000100 100000000100 ");
    assert_reads(0, NOW_HI, 2);
    ck_assert_uint_lt(bench_delta_cycles(), 30);
}

void add_tests(TCase *tests)
{
    int logics = bench_has_verilog() ? 2 : 1;
    tcase_add_loop_test(tests, a_periodic_line_pulses_for_four_cycles, 0, logics);
    tcase_add_loop_test(tests, with_no_period_it_fires_once, 0, logics);
    tcase_add_loop_test(tests, a_level_stays_high_until_acknowledged, 0, logics);
    tcase_add_loop_test(tests, a_burst_is_spaced_by_its_gap_but_no_closer_than_eight_cycles, 0,
                        logics);
    tcase_add_loop_test(tests, jitter_delays_a_raise_and_not_the_periods_after_it, 0, logics);
    tcase_add_loop_test(
        tests, a_storm_takes_the_place_of_the_period_from_its_start_to_before_its_stop, 0, logics);
    tcase_add_loop_test(tests, a_group_fires_again_once_it_has_drained, 0, logics);
    tcase_add_loop_test(tests, a_masked_line_holds_its_group_up_only_for_its_patience, 0, logics);
    tcase_add_loop_test(tests, a_group_is_no_faster_than_its_period, 0, logics);
    tcase_add_loop_test(tests, a_line_obeys_only_its_own_page_and_its_peers, 0, logics);
    tcase_add_loop_test(tests, a_bad_access_gets_an_error, 0, logics);
    tcase_add_test(tests, the_twin_wakes_only_for_edges_and_counts_past_32_bits);
}
