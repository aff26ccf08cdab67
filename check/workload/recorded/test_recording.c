/* format1.rec was packed from the documented format by other code. It must open for ever. */
#include "soc/memory/job.h"
#include "support/support.h"
#include "workload/recorded/recording.h"

#define STORED "check/workload/recorded/format1.rec"

static struct fault fault;

static void assert_is_the_stored_one(const struct recording *recording)
{
    const uint64_t wanted[] = {
        record_make(RECORD_FETCH, 0x40, 6, 0),          record_make(RECORD_LOAD, 0x2000, 3, 2),
        record_make(RECORD_STORE, 0x3000, 4, 1),        record_make(RECORD_LOAD, 0x1000, 2, 5),
        record_make(RECORD_INVALIDATE_ICACHE, 0, 0, 1), record_make(RECORD_INSTRUCTIONS, 0, 0, 7),
    };
    ck_assert_msg(recording, "%s", fault.text);
    GArray *records = recording_find(recording, "tick")->records;
    ck_assert_uint_eq(records->len, G_N_ELEMENTS(wanted));
    ck_assert_mem_eq(records->data, wanted, sizeof wanted);
    ck_assert_uint_eq(recording->span_bytes, 0x4000);
}

START_TEST(format_1_opens_and_is_written_back)
{
    struct recording *stored = recording_load(source_path(STORED), &fault);
    assert_is_the_stored_one(stored);
    g_autoptr(GBytes) bytes = recording_encode(stored);
    struct recording *again =
        recording_decode("again", g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), &fault);
    assert_is_the_stored_one(again);
    recording_free(stored);
    recording_free(again);
}

START_TEST(a_file_cut_or_changed_anywhere_is_refused)
{
    g_autofree char *bytes = NULL;
    size_t size = 0;
    ck_assert(g_file_get_contents(source_path(STORED), &bytes, &size, NULL));
    for (size_t at = 0; at < size; at++) {
        ck_assert_ptr_null(recording_decode("cut", (uint8_t *)bytes, at, &fault));
        bytes[at] ^= 2;
        ck_assert_msg(!recording_decode("changed", (uint8_t *)bytes, size, &fault), "at %zu", at);
        bytes[at] ^= 2;
    }
}

static struct outcome replay(const char *keys)
{
    write_file("test.scn",
               text_of("format: 1\nduration: 1ms\nvms:\n  vm:\n    criticality: QM\n    cpus: [0, "
                       "1]\n    irqs:\n"
                       "      tick: {source: timer, period: 100us, work: [{op: replay, %s}]}\n",
                       keys));
    return shell("cp -n \"$SOURCE/" STORED "\" a.rec; irqsim run test.scn --json");
}

START_TEST(a_replay_does_the_recorded_work_on_each_cpu)
{
    const char *figure = "vms.vm.pmu_guest.inst_retired";
    double once = number_at(json_of(replay("file: a.rec")), figure);
    double twice = number_at(json_of(replay("file: a.rec}, {op: replay, file: a.rec")), figure);
    ck_assert_double_eq(twice - once, 2 * 10 * 16);
}

static const struct {
    const char *keys;
    const char *cause;
} bad_steps[] = {
    {"file: a.rec, handler: tock", "has no handler 'tock'; set 'handler' to one of: tick"},
    {"file: test.scn", "this is not a recording"},
    {"file: empty.rec", "this is not a recording"},
    {"file: later.rec", "not of format 1"},
};

START_TEST(a_bad_step_names_its_line)
{
    write_file("empty.rec", "");
    write_file("later.rec", "irqsim recording 12\n");
    struct outcome outcome = replay(bad_steps[_i].keys);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "test.scn:8:");
    assert_contains(outcome.err, bad_steps[_i].cause);
    ck_assert_str_eq(shell("irqsim check test.scn").err, outcome.err);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, format_1_opens_and_is_written_back);
    tcase_add_test(tests, a_file_cut_or_changed_anywhere_is_refused);
    tcase_add_test(tests, a_replay_does_the_recorded_work_on_each_cpu);
    tcase_add_loop_test(tests, a_bad_step_names_its_line, 0, G_N_ELEMENTS(bad_steps));
}
