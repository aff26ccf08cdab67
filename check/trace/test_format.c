#include "trace/format.h"
#include "trace/reader.h"
#include "trace/sample.h"
#include "trace/writer.h"

static void copy_trace(const char *from, const char *to)
{
    struct fault fault = {0};
    struct trace_reader *reader = trace_reader_open(from, &fault);
    ck_assert_msg(reader, "%s", fault.text);
    struct trace_writer *writer = trace_writer_open(to, &fault);
    ck_assert_msg(trace_reader_play(reader, trace_writer_sink(writer), &fault), "%s", fault.text);
    ck_assert(trace_writer_commit(writer, &fault));
    trace_reader_close(reader);
}

START_TEST(the_stored_trace_has_every_kind_and_is_written_back_to_the_byte)
{
    const char *stored = source_path("check/trace/sample.trace");
    for (unsigned kind = 0; kind < EVENT_KINDS; kind++)
        assert_contains(read_file(stored), text_of("0 %s", event_formats[kind].name));
    copy_trace(stored, "copy");
    ck_assert_str_eq(read_file("copy"), read_file(stored));
}

START_TEST(the_widest_numbers_and_odd_names_survive)
{
    write_trace("t", HOSTILE_NAMES ";s/\"seed\":1/\"seed\":\"18446744073709551615\"/",
                "9223372036854775807 counter 0 3 bus_access 18446744073709551615 0");
    shell("sed -i 's/u001b/u001B/' t");
    copy_trace("t", "copy");
    ck_assert_str_eq(read_file("copy"), read_file("t"));
}

static const char *const savings[] = {
    "sed 's/$/\\r/'",
    "sed '1s/^/\\xef\\xbb\\xbf/'",
    "iconv -t UTF-16",
    "iconv -t WINDOWS-1252",
    "sed 's/$/ \\t/'",
    "head -c -1",
    "sed '5s/^/# a note\\n\\n/'",
    "sed '3,20s/ /\\t /g'",
    "sed '2s/^{/{\"added_later\":[1],/'",
};

START_TEST(a_trace_reads_the_same_however_it_was_saved)
{
    write_sample("t", "");
    ck_assert_int_eq(shell("%s < t > saved && ! cmp -s t saved", savings[_i]).status, 0);
    copy_trace("saved", "copy");
    ck_assert_str_eq(read_file("copy"), read_file("t"));
}

static const char *const faults[][2] = {
    {"d", "t:1:1: this is not a trace"},
    {"1s/1/2/", "t:1:1: this trace is of format 2"},
    {"2,$d", "t:2:1: the trace is cut before its first event"},
    {"2s/:/ /", "the header is not JSON"},
    {"2s/\"seed\":1/\"seed\":-1/", "t:2:1: \"seed\" in the header must be a whole number"},
    {"2s/\"critical_vm\":0/\"critical_vm\":2/", "\"critical_vm\" in the header must be"},
    {"2s/logger/control/", "no name in it twice"},
    {"5s/raise/rase/", "t:5:3: unknown event 'rase'; did you mean 'raise'?"},
    {"5s/.*/0 raise 2 0 0/", "t:5:9: expected the number of a VM"},
    {"5s/.*/0 raise 0 1 0/", "t:5:11: expected the number of an interrupt"},
    {"5s/.*/0 raise 0 0 4/", "t:5:13: expected a CPU"},
    {"5s/.*/0 raise 0 0/", "write the line as TIME_NS raise VM IRQ CPU"},
    {"5s/$/ 0/", "t:5:15: expected the end of the line"},
    {"5s/.*/0 fail-safe 1 4/", "expected a bit set of VMs"},
    {"5s/.*/0 mode 1 3/", "expected a mode"},
    {"5s/.*/0 lost 18446744073709551616/", "below 2^64"},
    {"5s/.*/0.5 end/", "t:5:1: expected a time"},
    {"7s/^100/99/", "t:7:1: time goes back from 100 ns"},
    {"$s/$/\\n10000 end/", "an event follows 'end'"},
};

START_TEST(a_fault_names_its_place_and_cause_and_leaves_no_output)
{
    write_sample("t", faults[_i][0]);
    struct outcome outcome = shell("irqsim report t --html out.html");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, faults[_i][1]);
    ck_assert_str_eq(shell("ls -A").out, "edit.sed\nt\n");
}

START_TEST(a_cut_at_any_byte_gives_just_the_whole_lines_before_it)
{
    const char *text = read_file(source_path("check/trace/sample.trace"));
    size_t lines = 0;
    for (size_t size = (size_t)(strstr(text, "0 lost") - text); size < strlen(text) - 1; size++) {
        struct fault fault = {0};
        struct trace_reader *reader =
            trace_reader_of_lines("t", lines_of_memory("t", text, size), &fault);
        struct event event;
        size_t events = 0;
        while (trace_reader_next(reader, &event, &fault) == TRACE_EVENT)
            events++;
        ck_assert_int_eq(fault.status, STATUS_DONE);
        ck_assert_uint_eq(events, lines);
        assert_contains(trace_reader_warning(reader), "truncated");
        trace_reader_close(reader);
        lines += text[size] == '\n';
    }
}

START_TEST(a_full_disk_stops_the_run_and_fails_the_commit)
{
    struct fault fault = {0};
    struct trace_writer *writer = trace_writer_open("/dev/full", &fault);
    struct event_sink sink = trace_writer_sink(writer);
    unsigned written = 0;
    while (written < 100000 && sink.event(sink.context, &(struct event){.kind = EVENT_RAISE}))
        written++;
    ck_assert_uint_lt(written, 100000);
    ck_assert(!trace_writer_commit(writer, &fault));
    ck_assert_int_eq(fault.status, STATUS_ENVIRONMENT);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_stored_trace_has_every_kind_and_is_written_back_to_the_byte);
    tcase_add_test(tests, the_widest_numbers_and_odd_names_survive);
    tcase_add_loop_test(tests, a_trace_reads_the_same_however_it_was_saved, 0,
                        G_N_ELEMENTS(savings));
    tcase_add_loop_test(tests, a_fault_names_its_place_and_cause_and_leaves_no_output, 0,
                        G_N_ELEMENTS(faults));
    tcase_add_test(tests, a_cut_at_any_byte_gives_just_the_whole_lines_before_it);
    tcase_add_test(tests, a_full_disk_stops_the_run_and_fails_the_commit);
}
