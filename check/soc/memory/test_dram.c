/* DRAM and the bus, each mechanism alone. With the round platform a burst is 4 ns, CL 14, CWL 12,
 * tRCD 15, tRP 16, tRAS 33, tWR 15 and the turnaround 8. */
#include "rig.h"
#include "soc/memory/bus.h"

enum {
    OTHER_GROUP = 1,     /* address bit 6 */
    SAME_ROW = 2,        /* bit 7 */
    OTHER_BANK = 1 << 8, /* bit 14 */
    OTHER_ROW = 1 << 10, /* bit 16 */
};

static struct bus bus;
static struct dram *const dram = &bus.dram;

static void start(void)
{
    bus_init(&bus, &round_platform);
}

START_TEST(a_read_pays_for_the_state_of_its_row)
{
    ck_assert_uint_eq(dram_read(dram, 0, 0), (15 + 14 + 4) * NS);
    ck_assert_uint_eq(dram_read(dram, SAME_ROW, 100 * NS), (100 + 14 + 4) * NS);
    ck_assert_uint_eq(dram_read(dram, OTHER_ROW, 200 * NS), (200 + 16 + 15 + 14 + 4) * NS);
}
END_TEST

START_TEST(a_row_stays_open_for_tras)
{
    dram_read(dram, 0, 0);
    ck_assert_uint_eq(dram_read(dram, OTHER_ROW, 0), (33 + 16 + 15 + 14 + 4) * NS);
}
END_TEST

START_TEST(banks_work_side_by_side)
{
    dram_read(dram, 0, 0);
    ck_assert_uint_eq(dram_read(dram, OTHER_ROW + OTHER_BANK, 0), 33 * NS);
    ck_assert_uint_eq(dram_read(dram, OTHER_ROW + OTHER_GROUP, 0), 33 * NS);
}
END_TEST

START_TEST(a_read_after_a_write_waits_for_the_turnaround)
{
    dram_write(dram, 0, 0, NOT_A_STORE); /* command at 15, data until 31 */
    ck_assert_uint_eq(dram_read(dram, OTHER_BANK, 5 * NS), (31 + 8 + 14 + 4) * NS);
}
END_TEST

START_TEST(a_written_row_closes_after_the_recovery_time)
{
    dram_write(dram, 0, 0, NOT_A_STORE);
    ck_assert_uint_eq(dram_read(dram, OTHER_ROW, 20 * NS), (31 + 15 + 16 + 15 + 14 + 4) * NS);
}
END_TEST

START_TEST(a_write_for_a_store_keeps_reads_waiting_longer)
{
    dram_write(dram, 0, 0, 0); /* the switch is 50 ns and the wait 150 */
    ck_assert_uint_eq(dram_read(dram, OTHER_BANK, 5 * NS), (31 + 8 + 50 + 14 + 4) * NS);
    ck_assert_uint_eq(dram_read(dram, SAME_ROW, 5 * NS), (150 + 14 + 4) * NS);
}
END_TEST

START_TEST(writes_to_one_row_are_gathered)
{
    ck_assert(dram_write(dram, 0, 0, 0));
    ck_assert(dram_write(dram, 2 * OTHER_ROW, 0, 1)); /* another core's stream */
    ck_assert(!dram_write(dram, SAME_ROW, 0, 0));
    ck_assert(dram_write(dram, OTHER_ROW, 0, 0));
}
END_TEST

START_TEST(a_refresh_blocks_reads_and_closes_rows)
{
    struct platform platform = round_platform;
    platform.dram_refresh_interval_ps = 7800 * NS;
    bus_init(&bus, &platform);
    dram_read(dram, 0, 0);
    ck_assert_uint_eq(dram_read(dram, 0, 7810 * NS), (7800 + 260 + 33) * NS);
    ck_assert_uint_eq(dram_read(dram, 0, 80000 * NS), (80000 + 33) * NS);
}
END_TEST

START_TEST(the_port_carries_a_line_each_four_clocks)
{
    ck_assert_uint_eq(bus_read(&bus, 0, 0), (33 + 60) * NS);
    ck_assert_uint_eq(bus_read(&bus, OTHER_BANK, 0), (8 + 33 + 60) * NS);
    ck_assert_uint_eq(bus_write(&bus, 0, 0, 0), 0);
    ck_assert_uint_eq(bus_write(&bus, SAME_ROW, 0, 0), (8 + 2) * NS);
}
END_TEST

START_TEST(the_seventeenth_write_waits_for_the_first)
{
    struct platform platform = round_platform;
    platform.dram_write_wait_ps = 500 * NS;
    bus_init(&bus, &platform);
    for (uint32_t i = 0; i < 16; i++)
        ck_assert_uint_eq(bus_write(&bus, i * OTHER_ROW, 0, 0), i * 10 * NS);
    ck_assert_uint_eq(bus_write(&bus, 16 * OTHER_ROW, 0, 0), 500 * NS);
    ck_assert_uint_eq(bus_write(&bus, 17 * OTHER_ROW, 0, 0), 1000 * NS);
    ck_assert_uint_eq(bus_write(&bus, 18 * OTHER_ROW, 0, NOT_A_STORE), 180 * NS);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, start, NULL);
    tcase_add_test(tests, a_read_pays_for_the_state_of_its_row);
    tcase_add_test(tests, a_row_stays_open_for_tras);
    tcase_add_test(tests, banks_work_side_by_side);
    tcase_add_test(tests, a_read_after_a_write_waits_for_the_turnaround);
    tcase_add_test(tests, a_written_row_closes_after_the_recovery_time);
    tcase_add_test(tests, a_write_for_a_store_keeps_reads_waiting_longer);
    tcase_add_test(tests, writes_to_one_row_are_gathered);
    tcase_add_test(tests, a_refresh_blocks_reads_and_closes_rows);
    tcase_add_test(tests, the_port_carries_a_line_each_four_clocks);
    tcase_add_test(tests, the_seventeenth_write_waits_for_the_first);
}
