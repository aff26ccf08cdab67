#include "trace/sample.h"

static json_t *diff_of(const char *arguments, int status)
{
    struct outcome outcome = shell("irqsim diff %s --json", arguments);
    ck_assert_msg(outcome.status == status, "diff %s gave %d: %.1500s%s", arguments, outcome.status,
                  outcome.out, outcome.err);
    outcome.status = 0;
    return json_of(outcome);
}

/* An edit of the sample, and where and why the two then part. */
static const struct {
    const char *edit;
    const char *options;
    const char *reason; /* NULL if they are the same */
    double time_ns;
} cases[] = {
    {"", "", NULL, 0},
    {"s/graded/renamed/", "", NULL, 0},
    {"s/^4300 /4301 /", "", "time", 4300},
    {"s/^4300 /4350 /", "--tolerance 50ns", NULL, 0},
    {"s/^4300 /4351 /", "--tolerance 50ns", "time", 4300},
    {"s/^3400 exit 0 0 0/3000 lost 1/", "", "unpaired", 3000},
    {"/^3500 merge/d", "--tolerance 50ns", "unpaired", 3500},
    {"s/^2500 mask 1 0/2500 mask 1 1/", "", "content", 2500},
    {"s/ok/OK/", "", "content", 8000},
    {"s/ 70 5/ 71 5/", "", "content", 10000},
    {"s/ 70 5/ 71 5/", "--tolerance 1ns", NULL, 0},
    {"s/rtm 300 250/rtm 310 250/", "--tolerance 10ns", NULL, 0},
    {"s/rtm 300 250/rtm 311 250/", "--tolerance 10ns", "content", 6300},
    /* Events of different CPUs change places. */
    {"/^500 exit/d; s/^450 exit.*/440 exit 0 0 0\\n&/", "--tolerance 60ns", NULL, 0},
    /* An event so near the end that its counterpart may have been cut off. */
    {"s/^8500.*/&\\n9990 raise 1 0 1/", "--tolerance 50ns", NULL, 0},
    {"s/^8500.*/&\\n9900 raise 1 0 1/", "--tolerance 50ns", "unpaired", 9900},
    {"/^7000/,$d", "", "ended", 7000},
    {"/raise|enter|exit|el2|counter/d; s/^2500/2900/", "--decisions", NULL, 0},
    {"s/^2500/2900/", "--decisions --tolerance 100ns", "time", 2500},
    {"/^5000 fail-safe/d", "--decisions", "content", 5000},
    {"/^6000 period/d; s/^5000 mode.*/5000 period 1\\n&/", "--decisions", "unpaired", 5000},
    {"s/^0 lost 0/0 lost 4/", "--decisions", "content", 0},
};

START_TEST(traces_part_where_they_were_made_to_in_either_order)
{
    write_sample("a", "");
    write_sample("b", cases[_i].edit);
    for (int swap = 0; swap < 2; swap++) {
        json_t *diff = diff_of(text_of("%s %s", swap ? "b a" : "a b", cases[_i].options),
                               cases[_i].reason != NULL);
        if (!cases[_i].reason)
            continue;
        ck_assert_str_eq(text_at(diff, "first_difference.reason"), cases[_i].reason);
        ck_assert_double_eq(number_at(diff, "first_difference.time_ns"), cases[_i].time_ns);
    }
}

START_TEST(the_text_shows_the_event_in_its_context_and_the_changed_figures)
{
    write_sample("a", "");
    write_sample("b", "s/^4500 /4800 /");
    const char *text = shell("irqsim diff a b --context 1 | tr -s ' '").out;
    assert_contains(text, "They first part at 4.5 us: the event comes 300 ns later in B.");
    assert_contains(text, "event\n 24 4300 enter control.tick on CPU 0\n"
                          " > 25 4800 exit control.tick on CPU 0\n 26 5000 mode logger 2\n\n");
    assert_contains(text, "tick.execution_ns.mean 600 ns 700 ns +16.67 %");
    ck_assert_ptr_null(strstr(text, "latency"));
}

START_TEST(vms_and_interrupts_are_matched_by_name)
{
    write_trace("a", "", "1 raise 1 0 1;2 fail-safe 1 2;3 end");
    write_trace("b",
                "s/(\\{\"name\":\"control.*\\]\\}),(\\{\"name\":\"logger.*\\]\\})\\]/\\2,\\1]/;"
                "s/\"a\"/\"c\"/; s/\"b\"/\"a\"/",
                "1 raise 0 1 1;2 fail-safe 0 1;3 end");
    diff_of("a b", 0);
    write_trace("b", "s/\"a\"/\"c\"/", "1 raise 1 0 1;2 fail-safe 1 2;3 end");
    diff_of("a b", 1);
}

START_TEST(modes_are_compared_in_every_period_however_few_are_listed)
{
    write_trace("a", "", "");
    write_trace("b", "", "");
    shell("periods() { seq 0 $1 | awk -v odd=$2 '{ t = $1 * 100; print t, \"period\", $1;"
          "print t, \"mode 1 0\"; print t + 5, \"mode 1\", $1 == odd ? 2 : 1 }'; };"
          "periods 4999 -1 >> a; periods 5000 4000 >> b");
    json_t *periods = json_at(diff_of("a b --decisions --periods 2", 1), "periods");
    ck_assert_double_eq(number_at(periods, "compared"), 5001);
    ck_assert_double_eq(number_at(periods, "different"), 2);
    ck_assert_double_eq(number_at(periods, "rows.0.last"), 3999);
    ck_assert_str_eq(text_at(periods, "rows.1.a"), "logger 0>1");
    ck_assert_str_eq(text_at(periods, "rows.1.b"), "logger 0>2");
    ck_assert(json_is_null(json_at(periods, "rows.3.a")));
}

START_TEST(a_long_tolerance_holds_many_events_and_pipes_are_read)
{
    write_trace("head", "", "");
    const char *traces = "<(cat head; seq 1 5000 | sed 's/$/ raise 1 0 1/') "
                         "<(cat head; seq 3001 8000 | sed 's/$/ raise 1 0 1/')";
    ck_assert_double_eq(
        number_at(diff_of(text_of("%s --tolerance 3us", traces), 0), "events_paired"), 5000);
    diff_of(text_of("%s --tolerance 2999ns", traces), 1);
}

START_TEST(a_fault_after_the_first_difference_is_still_a_fault)
{
    write_sample("a", "");
    write_sample("b", "s/^200 /201 /; s/resume/rsume/");
    struct outcome outcome = shell("irqsim diff a b");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "b:39:6: unknown event");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, traces_part_where_they_were_made_to_in_either_order, 0,
                        G_N_ELEMENTS(cases));
    tcase_add_test(tests, the_text_shows_the_event_in_its_context_and_the_changed_figures);
    tcase_add_test(tests, vms_and_interrupts_are_matched_by_name);
    tcase_add_test(tests, modes_are_compared_in_every_period_however_few_are_listed);
    tcase_add_test(tests, a_long_tolerance_holds_many_events_and_pipes_are_read);
    tcase_add_test(tests, a_fault_after_the_first_difference_is_still_a_fault);
}
