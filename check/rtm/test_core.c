/* Which tables are refused, the trace ring, and the console's lines. */
#include "bench.h"
#include "rtm/console.h"
#include "support/support.h"

#include <zlib.h>

static struct rtm rtm;

static const char *init(const struct rtm_table *table, uint32_t counter_hz)
{
    return rtm_init(&rtm, &(struct rtm_setup){.table = table, .counter_hz = counter_hz});
}

#define FIELD(name) offsetof(struct rtm_table, name)
static const struct {
    enum rtm_policy_kind policy;
    uint32_t flags;
    size_t field;
    uint32_t value;
    const char *why;
} invalid[] = {
    {RTM_POLICY_NONE, 0, FIELD(version), 2, "version"},
    {RTM_POLICY_NONE, 0, FIELD(policy), RTM_POLICY_KINDS, "unknown"},
    {RTM_POLICY_NONE, 0, FIELD(fail_safe), 3, "unknown"},
    {RTM_POLICY_NONE, 0, FIELD(flags), 8, "unknown"},
    {RTM_POLICY_NONE, 0, FIELD(vm_count), 5, "too many VMs"},
    {RTM_POLICY_NONE, 0, FIELD(vm_count), 0, "not among them"},
    {RTM_POLICY_NONE, 0, FIELD(critical_vm), 1, "more critical"},
    {RTM_POLICY_NONE, 0, FIELD(vms[2].cpus), 0, "no CPU"},
    {RTM_POLICY_NONE, 0, FIELD(vms[2].cpus), 0x4, "taken"},
    {RTM_POLICY_NONE, 0, FIELD(vms[2].cpus), 0x10, "does not exist"},
    {RTM_POLICY_NONE, 0, FIELD(vms[1].irq_count), 33, "too many interrupts"},
    {RTM_POLICY_NONE, 0, FIELD(vms[1].mode_count), 17, "or modes"},
    {RTM_POLICY_NONE, 0, FIELD(vms[1].irqs[0].id), 256, "out of range"},
    {RTM_POLICY_NONE, 0, FIELD(vms[1].irqs[0].id), 26, "EL2 timer"},
    {RTM_POLICY_NONE, 0, FIELD(vms[1].irqs[0].id), 27, "twice"},
    {RTM_POLICY_NONE, 0, FIELD(vms[2].irqs[1].id), 122, "twice"},
    {RTM_POLICY_STATIC, 0, FIELD(vms[2].mask), 0x4, "does not have"},
    {RTM_POLICY_STATIC, 0, FIELD(vms[0].mask), 0x1, "the critical VM has"},
    {RTM_POLICY_IRQ_COLORING, 0, FIELD(vms[1].modes[0].mask), 0x10, "does not have"},
    {RTM_POLICY_IRQ_COLORING, 0, FIELD(vms[0].mode_count), 1, "the critical VM has"},
    {RTM_POLICY_IRQ_COLORING, 0, FIELD(vms[1].modes[0].budget), 0, "budget is 0"},
    {RTM_POLICY_IRQ_COLORING, 0, FIELD(period_ns), 999, "shorter than 1 us"},
    {RTM_POLICY_MEMGUARD, RTM_COUNTS_EVENT, FIELD(vms[0].budget), 1, "the critical VM has"},
    {RTM_POLICY_MEMGUARD, RTM_COUNTS_EVENT, FIELD(event), 0x400, "PMU event"},
    {RTM_POLICY_MEMGUARD, RTM_COUNTS_EVENT, FIELD(events_per_unit), 0, "no unit"},
    {RTM_POLICY_MEMGUARD, RTM_COUNTS_EVENT, FIELD(flags), 0, "no PMU event"},
    {RTM_POLICY_QOS_FEEDBACK, 0, FIELD(qos.restore_up_to), 1, "where it is degraded"},
    {RTM_POLICY_QOS_FEEDBACK, 0, FIELD(qos.restore_after_periods), 0, "after 0 periods"},
    {RTM_POLICY_QOS_FEEDBACK, 0, FIELD(qos.irq), 2, "whose jobs are timed"},
};

static struct rtm_table valid(enum rtm_policy_kind policy)
{
    struct rtm_table table = bench_table(policy);
    table.qos.restore_after_periods = 1;
    table.vms[1].mode_count = 1;
    table.vms[1].modes[0].budget = 1;
    return table;
}

START_TEST(one_wrong_field_has_a_table_refused_and_changes_its_hash)
{
    struct rtm_table table = valid(invalid[_i].policy);
    table.flags = invalid[_i].flags;
    uint32_t hash = rtm_table_hash(&table);
    ck_assert_pstr_eq(init(&table, BENCH_HZ), NULL);
    memcpy((char *)&table + invalid[_i].field, &invalid[_i].value, sizeof(uint32_t));
    const char *why = init(&table, BENCH_HZ);
    ck_assert_ptr_nonnull(why);
    assert_contains(why, invalid[_i].why);
    ck_assert_uint_ne(rtm_table_hash(&table), hash);
}
END_TEST

START_TEST(a_period_is_rounded_to_the_nearest_tick_and_may_not_be_none)
{
    struct rtm_table table = valid(RTM_POLICY_IRQ_COLORING);
    assert_contains(init(&table, 0), "shorter than a tick");
    table.period_ns = 1000;
    init(&table, 62500000);
    ck_assert_uint_eq(rtm.period_ticks, 63);
    table.period_ns = UINT64_C(86400000000000);
    init(&table, 100000000);
    ck_assert_uint_eq(rtm.period_ticks, UINT64_C(8640000000000));
}
END_TEST

START_TEST(only_inputs_that_the_table_can_give_rise_to_are_replayed)
{
    struct rtm_table table = valid(RTM_POLICY_IRQ_COLORING);
    table.vm_count = 2;
    init(&table, BENCH_HZ);
    ck_assert(rtm_can_decide(&rtm, &(struct rtm_record){0, 3, RTM_INPUT_INTERRUPT, 2, 1}));
    static const struct rtm_record impossible[] = {
        {0, 0, RTM_INPUT_TIMER, 4, 1},      {0, 0, RTM_INPUT_TIMER, 3, 4},
        {0, 0, RTM_INPUT_TIMER, 0, 1},      {0, 4, RTM_INPUT_INTERRUPT, 1, 1},
        {0, 32, RTM_INPUT_INTERRUPT, 1, 1}, {0, 0, RTM_INPUT_INTERRUPT, 0, 0},
        {0, 0, RTM_INPUT_OVERFLOW, 1, 1},   {0, 0, RTM_MODE, 1, 1},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(impossible); i++)
        ck_assert(!rtm_can_decide(&rtm, &impossible[i]));
}
END_TEST

static struct rtm_record records[3];
static struct rtm_trace trace = {.records = records, .capacity = 3};

static void put(uint32_t first, uint32_t last)
{
    for (uint32_t i = first; i <= last; i++)
        rtm_trace_put(&trace, &(struct rtm_record){.time_ticks = i, .value = i, .kind = RTM_MODE});
}

static void expect(enum rtm_record_kind kind, uint64_t time_ticks, uint32_t value)
{
    struct rtm_record record;
    ck_assert(rtm_trace_take(&trace, &record));
    ck_assert_uint_eq(record.kind, kind);
    ck_assert_uint_eq(record.time_ticks, time_ticks);
    ck_assert_uint_eq(record.value, value);
}

START_TEST(the_ring_wraps_and_keeps_order)
{
    for (uint32_t i = 0; i < 10; i += 2) {
        put(i, i + 1);
        expect(RTM_MODE, i, i);
        expect(RTM_MODE, i + 1, i + 1);
    }
    ck_assert(!rtm_trace_take(&trace, &records[0]));
    ck_assert_uint_eq(trace.lost, 0);
}
END_TEST

START_TEST(a_full_ring_keeps_its_oldest_and_says_where_it_lost_how_many)
{
    put(1, 5);
    expect(RTM_MODE, 1, 1);
    put(6, 6);
    expect(RTM_MODE, 2, 2);
    expect(RTM_MODE, 3, 3);
    expect(RTM_LOST, 4, 3);
    put(7, 7);
    expect(RTM_MODE, 7, 7);
    ck_assert_uint_eq(trace.lost, 3);
}
END_TEST

START_TEST(a_gap_too_long_for_a_record_does_not_wrap)
{
    trace.lost = trace.gap = UINT32_MAX - 1;
    put(1, 3);
    expect(RTM_LOST, 0, UINT32_MAX);
    ck_assert_uint_eq(trace.lost, UINT32_MAX + UINT64_C(2));
}
END_TEST

static const char *checksummed(const char *text)
{
    return text_of("%s *%08lx\n", text, crc32(0, (const Bytef *)text, (uInt)strlen(text)));
}

START_TEST(console_lines_are_numbered_and_carry_zlibs_checksum)
{
    struct rtm_console console = {.table_hash = 0x00c0ffee};
    ck_assert_str_eq(rtm_console_line(&console, RTM_LINE_QEMU, (uint64_t[]){62500000, 10}),
                     checksummed("irqsim1 0 00c0ffee qemu 62500000 10"));
    ck_assert_str_eq(rtm_console_record(&console, &(struct rtm_record){999, 5, RTM_MASK, 3, 2}),
                     checksummed("irqsim1 1 00c0ffee rtm 999 18 3 2 5"));
}
END_TEST

START_TEST(the_longest_line_fits)
{
    struct rtm_console console = {.number = UINT32_MAX};
    uint64_t fields[RTM_LINE_FIELDS];
    memset(fields, 0xff, sizeof fields);
    for (unsigned line = 0; line < RTM_LINE_KINDS; line++) {
        console.number = UINT32_MAX;
        ck_assert_uint_lt(strlen(rtm_console_line(&console, line, fields)), RTM_LINE_BYTES);
        assert_contains(console.text, " 18446744073709551615 *");
    }
}
END_TEST

START_TEST(a_tables_hash_is_zlibs_crc_of_its_bytes)
{
    struct rtm_table table = valid(RTM_POLICY_IRQ_COLORING);
    ck_assert_uint_eq(rtm_table_hash(&table), crc32(0, (const Bytef *)&table, sizeof table));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, one_wrong_field_has_a_table_refused_and_changes_its_hash, 0,
                        G_N_ELEMENTS(invalid));
    tcase_add_test(tests, a_period_is_rounded_to_the_nearest_tick_and_may_not_be_none);
    tcase_add_test(tests, only_inputs_that_the_table_can_give_rise_to_are_replayed);
    tcase_add_test(tests, the_ring_wraps_and_keeps_order);
    tcase_add_test(tests, a_full_ring_keeps_its_oldest_and_says_where_it_lost_how_many);
    tcase_add_test(tests, a_gap_too_long_for_a_record_does_not_wrap);
    tcase_add_test(tests, console_lines_are_numbered_and_carry_zlibs_checksum);
    tcase_add_test(tests, the_longest_line_fits);
    tcase_add_test(tests, a_tables_hash_is_zlibs_crc_of_its_bytes);
}
