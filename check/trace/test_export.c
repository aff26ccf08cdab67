#include "trace/sample.h"

#include <math.h>

/* A track's slices as "[name start CHILDREN end]", in nanoseconds. Fails unless they nest. */
static const char *slices_of(json_t *exported, const char *track)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    double thread = -1;
    long last_ns = 0;
    size_t i;
    json_t *event;
    json_array_foreach (json_at(exported, "traceEvents"), i, event) {
        char phase = *text_at(event, "ph");
        if (phase == 'M' && strcmp(text_at(event, "args.name"), track) == 0)
            thread = number_at(event, "tid");
        if ((phase != 'B' && phase != 'E') || number_at(event, "tid") != thread)
            continue;
        long time_ns = lround(number_at(event, "ts") * 1000);
        ck_assert_int_ge(time_ns, last_ns);
        last_ns = time_ns;
        if (phase == 'B') {
            g_ptr_array_add(open, event);
            g_string_append_printf(text, "[%s %ld ", text_at(event, "name"), time_ns);
        } else {
            ck_assert_uint_gt(open->len, 0);
            ck_assert_str_eq(text_at(g_ptr_array_steal_index(open, open->len - 1), "name"),
                             text_at(event, "name"));
            g_string_append_printf(text, "%ld]", time_ns);
        }
    }
    ck_assert_uint_eq(open->len, 0);
    return text_of("%s", text->str);
}

static const char *counter_of(json_t *exported, int process, const char *name)
{
    const char *text = "";
    size_t i;
    json_t *event;
    json_array_foreach (json_at(exported, "traceEvents"), i, event)
        if (*text_at(event, "ph") == 'C' && number_at(event, "pid") == process &&
            strcmp(text_at(event, "name"), name) == 0)
            text =
                text_of("%s%g=%g ", text, number_at(event, "ts"), number_at(event, "args.value"));
    return text;
}

static json_t *perfetto(const char *options)
{
    return json_of(shell("irqsim export t --to perfetto -o - %s", options));
}

START_TEST(perfetto_has_nested_slices_on_each_cpu_and_counters_for_modes)
{
    write_sample("t", "");
    json_t *exported = perfetto("");
    ck_assert_str_eq(slices_of(exported, "CPU 0"),
                     "[EL2 forward 0 100][control.tick 100 500]"
                     "[control.tick 2200 3400][control.tick 4300 4500]");
    ck_assert_str_eq(slices_of(exported, "CPU 1"),
                     "[logger.a 250 [logger.b 320 400]450][EL2 rtm 6000 6300][logger.a 6400 6500]");
    ck_assert_str_eq(counter_of(exported, 3, "mode"), "0=0 2.5=1 5=2 6=0 ");
    ck_assert_str_eq(counter_of(exported, 3, "logger.a masked"), "2.5=1 6=0 ");
    ck_assert_str_eq(counter_of(exported, 1, "CPU 1 parked"), "7=1 7.5=0 ");
}

START_TEST(a_window_cuts_slices_and_carries_the_state_in)
{
    write_sample("t", "");
    json_t *exported = perfetto("--from 3us --until 4400ns");
    ck_assert_str_eq(slices_of(exported, "CPU 0"),
                     "[control.tick 3000 3400][control.tick 4300 4400]");
    ck_assert_str_eq(counter_of(exported, 3, "mode"), "3=1 ");
    ck_assert_str_eq(counter_of(exported, 3, "logger.a masked"), "3=1 ");
}

START_TEST(slices_nest_even_when_the_events_do_not)
{
    write_trace("t", "",
                "5 exit 1 0 1;10 enter 1 0 1;20 enter 1 1 1;30 el2 1 1 trap 25 0;"
                "40 exit 1 0 1;50 exit 1 1 1;60 enter 1 0 1;70 lost 2;80 enter 1 1 1;90 end");
    ck_assert_str_eq(slices_of(perfetto(""), "CPU 1"),
                     "[logger.a 10 [logger.b 20 [EL2 trap 20 30]40]40][logger.a 60 70]"
                     "[logger.b 80 90]");
}

START_TEST(csv_has_a_row_for_each_event_in_the_window)
{
    write_sample("t", "");
    ck_assert_str_eq(shell("irqsim export t --to csv --from 6300ns --until 8us -o -").out,
                     "time_ns,event,vm,irq,cpu,detail,value,value2,text\n"
                     "6300,el2,logger,,1,rtm,300,250,\n"
                     "6400,enter,logger,a,1,,,,\n"
                     "6500,exit,logger,a,1,,,,\n"
                     "7000,park,logger,,1,,,,\n"
                     "7500,resume,logger,,1,,,,\n"
                     "8000,pass,logger,,1,,2,1500000,\n"
                     "8000,console,logger,,,,,,\"caf\u00e9 \"\"ok\"\"\"\n");
}

START_TEST(names_stay_text)
{
    write_sample("t", HOSTILE_NAMES);
    assert_contains(slices_of(perfetto(""), "CPU 0"), "[<b>&\"x.</script>%s 100 500]");
    const char *csv = shell("irqsim export t --to csv -o -").out;
    assert_contains(csv, "\"<b>&\"\"x\"");
    assert_contains(csv, "'=1+1");
    ck_assert_ptr_null(strstr(csv, ",=1+1"));
}

START_TEST(a_truncated_trace_is_exported_up_to_the_cut_with_a_warning)
{
    write_sample("t", "/^400 exit/,$d");
    struct outcome outcome = shell("printf '400 ex' >> t; irqsim export t --to perfetto -o -");
    assert_contains(outcome.err, "t:11: warning: the trace is truncated");
    ck_assert_str_eq(slices_of(json_of(outcome), "CPU 1"), "[logger.a 250 [logger.b 320 320]320]");
}

static const struct {
    const char *options;
    int status;
    const char *message;
} refusals[] = {
    {"--to vdc -o out", 2, "vcd"},
    {"--to vcd -o ./t", 2, "input"},
    {"--to vcd -o out --from 1s", 2, "the trace ends at 10us"},
    {"--to vcd -o out --from 2us --until 1us", 2, "--until is before --from"},
    {"--to vcd -o out --from 5", 2, "unit"},
    {"--to csv -o /dev/full", 3, "No space left"},
};

START_TEST(a_refused_export_changes_no_file)
{
    write_sample("t", "");
    const char *before = shell("ls -A; cat t").out;
    struct outcome outcome = shell("irqsim export t %s", refusals[_i].options);
    ck_assert_int_eq(outcome.status, refusals[_i].status);
    assert_contains(outcome.err, refusals[_i].message);
    ck_assert_str_eq(shell("ls -A; cat t").out, before);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, perfetto_has_nested_slices_on_each_cpu_and_counters_for_modes);
    tcase_add_test(tests, a_window_cuts_slices_and_carries_the_state_in);
    tcase_add_test(tests, slices_nest_even_when_the_events_do_not);
    tcase_add_test(tests, csv_has_a_row_for_each_event_in_the_window);
    tcase_add_test(tests, names_stay_text);
    tcase_add_test(tests, a_truncated_trace_is_exported_up_to_the_cut_with_a_warning);
    tcase_add_loop_test(tests, a_refused_export_changes_no_file, 0, G_N_ELEMENTS(refusals));
}
