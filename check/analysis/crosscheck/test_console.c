/* irqsim crosscheck on the console lines of a generated image: the reading, and the logic. */
#include "running.h"

/* The made log, with its first `old` changed to `new` before the lines are checksummed. */
static const char *log_with(const char *old, const char *new)
{
    return log_of(10000, 10000, old, new);
}

static const char *replaced(const char *text, const char *old, const char *new, unsigned limit)
{
    g_autoptr(GString) copy = g_string_new(text);
    ck_assert_uint_gt(g_string_replace(copy, old, new, limit), 0);
    return text_of("%s", copy->str);
}

/* 2 starts, 12 interrupts and a timer; 2 periods, 3 modes, 2 masks and an unmask. With the header,
 * 52 handlers, 2 counts and the end, that makes 79 lines. */
static void assert_whole(json_t *json)
{
    ck_assert_str_eq(text_at(json, "logic.verdict"), "identical");
    ck_assert_int_eq(number_at(json, "logic.inputs"), 15);
    ck_assert_int_eq(number_at(json, "logic.decisions"), 8);
    ck_assert_int_eq(number_at(json, "log.whole_lines"), 79);
    ck_assert_int_eq(number_at(json, "log.lost_lines") + number_at(json, "log.damaged_lines"), 0);
}

static const char *const surroundings[][2] = {
    {"\n", "\n"},
    {"\n", "\r\n"},
    {"\n", "\n\r"},
    {"\n", ""},
    {"irqsim1", "[2024-05-01 10:11:12.345] irqsim1"},
    {"irqsim1", "\033[0m\033[32mirq\033[1msim1"},
    {"irqsim1", "guest: irqsim says \xff\xfe hello\nno line end hereirqsim1"},
};

START_TEST(what_surrounds_the_lines_changes_nothing)
{
    const char *log = replaced(log_with(NULL, NULL), surroundings[_i][0], surroundings[_i][1], 0);
    assert_whole(verdict_of(text_of("U-Boot 2021.01\nBao Hypervisor\n%s\n=> ", log), 0));
}
END_TEST

START_TEST(utf16_and_doubled_lines_are_read)
{
    cross_check(log_with(NULL, NULL), "");
    assert_whole(json_of(shell("sed p run.log | iconv -t UTF-16 > wide.log && "
                               "irqsim crosscheck made.scn wide.log --json")));
}
END_TEST

static const struct {
    const char *old;
    const char *new;
    int line;
    const char *board;
    const char *host;
} differences[] = {
    {"rtm 260050 18 1 1 1\n", "", 11, "decides nothing more", "masks radio.net"},
    {"rtm 710050 18 1 1 1\n", "", 23, "decides nothing more", "masks radio.net"},
    {"rtm 60050 2 1 1 0\n", "", 10, "puts radio in mode 1", "decides nothing more"},
    {"rtm 500050 16 1 0 1", "rtm 500050 16 1 0 2", 14, "starts period 2", "starts period 1"},
    {"rtm 500050 19", "rtm 500050 18", 16, "masks radio.net", "unmasks radio.net"},
    {"rtm 60050 2 1 1 0", "rtm 60050 2 0 0 0", 6, "takes an input", "has no such input"},
};

START_TEST(a_different_decision_fails_and_is_named)
{
    json_t *json = verdict_of(log_with(differences[_i].old, differences[_i].new), 1);
    ck_assert_str_eq(text_at(json, "logic.verdict"), "different");
    ck_assert_int_eq(number_at(json, "logic.difference.line"), differences[_i].line);
    assert_contains(text_at(json, "logic.difference.board"), differences[_i].board);
    assert_contains(text_at(json, "logic.difference.host"), differences[_i].host);
}
END_TEST

/* In doubt: 4 interrupts and 2 decisions of the first period, then the timer and its 3. */
START_TEST(a_lost_input_is_counted_and_checking_resumes_with_the_next_period)
{
    json_t *json = verdict_of(log_with("rtm 60050 2 1 1 0", "-"), 0);
    ck_assert_int_eq(number_at(json, "log.lost_lines"), 1);
    ck_assert_int_eq(number_at(json, "log.damaged_lines"), 0);
    ck_assert_int_eq(number_at(json, "logic.unchecked"), 10);
    ck_assert_int_eq(number_at(json, "logic.decisions"), 3);
}
END_TEST

START_TEST(a_difference_after_a_loss_is_still_found)
{
    g_autoptr(GString) lines = made_lines(10000, 10000);
    g_string_replace(lines, "rtm 60050 2 1 1 0", "-", 1);
    g_string_replace(lines, "rtm 710050 18", "rtm 710050 19", 1);
    g_autofree char *log = made_log(lines->str, made_hash("graded"));
    ck_assert_str_eq(text_at(verdict_of(log, 1), "logic.verdict"), "different");
}
END_TEST

START_TEST(a_policy_with_a_memory_is_not_checked_past_a_loss)
{
    g_autofree char *log = made_log("qemu 100000000 1000000\n-\nrtm 0 0 1 1 0\n"
                                    "rtm 100050 1 0 0 0\nrtm 100050 16 0 0 1\n"
                                    "rtm 200050 1 0 0 0\nrtm 200050 16 0 0 2\nend 0 0\n",
                                    made_hash("feedback"));
    struct outcome outcome = cross_check(log, "--policy feedback");
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.out, "Records left unchecked after a missing line: 5.");
    assert_contains(outcome.out, "INCONCLUSIVE");
}
END_TEST

START_TEST(damaged_lines_are_counted_and_not_used)
{
    const char *log = replaced(log_with(NULL, NULL), " 12100 22100", " 12100 92100", 1);
    json_t *json = verdict_of(replaced(log, " 37100 47100", " 371guest: hi\n00 47100", 1), 0);
    ck_assert_int_eq(number_at(json, "log.damaged_lines"), 2);
    ck_assert_int_eq(number_at(json, "log.lost_lines"), 0);
    ck_assert_int_eq(number_at(json, "timing.1.board.count"), 38);
    ck_assert_int_eq(number_at(json, "timing.1.board.max_ns"), 100000);
}
END_TEST

START_TEST(a_cut_log_does_not_pass)
{
    json_t *json = verdict_of(text_of("%.3000s", log_with(NULL, NULL)), 1);
    ck_assert_str_eq(text_at(json, "verdict"), "inconclusive");
    ck_assert(json_is_false(json_at(json, "log.ended")));
}
END_TEST

START_TEST(the_last_whole_boot_is_judged_unless_one_is_chosen)
{
    const char *good = log_with(NULL, NULL);
    const char *log = text_of("%s%sU-Boot\n%s%.400s", strstr(good, "irqsim1 70 "),
                              log_with("rtm 500050 19", "rtm 500050 18"), good, good);
    json_t *json = verdict_of(log, 0);
    assert_whole(json);
    ck_assert_int_eq(number_at(json, "log.boots"), 4);
    ck_assert_int_eq(number_at(json, "log.boot"), 3);
    assert_contains(cross_check(log, "--boot 2").out, "FAIL: the RTM in the log decides");
    assert_contains(cross_check(log, "--boot 1").err, "run.log:1:1: this run's first line");
    assert_contains(cross_check(log, "--boot 5").err, "there is no boot 5");
}
END_TEST

static const struct {
    const char *old;
    const char *new;
    const char *options;
    const char *fault;
} refusals[] = {
    {NULL, NULL, "--policy silent", "it is that of policy 'graded', so add --policy graded"},
    {NULL, NULL, "--set policies.graded.period=4ms", "run.log:1:1: the log was made with another"},
    {NULL, NULL, "--set duration=20ms", "add --set duration=10ms"},
    {NULL, NULL, "--html run.log", "run.log"},
    {NULL, NULL, "--save x --html ./x", "another option writes there too"},
    {NULL, NULL, "--baud 9600", "--baud is for a serial device"},
    {"board 100000000", "board 0", "", "run.log:1:1: the checksum is right, but no run"},
    {"rtm 0 0 1 1 0", "rtm 0 0 1 1", "", "run.log:4:1: the checksum is right, but the fields"},
    {"12100 22100", "22100 12100", "", "run.log:25:1: the checksum is right, but no run"},
    {"handler 0 0 0", "handler 0 1 0", "", "run.log:25:1: this names a VM, interrupt"},
};

START_TEST(a_refusal_names_the_place_and_the_cause)
{
    const char *log = log_with(refusals[_i].old, refusals[_i].new);
    struct outcome outcome = cross_check(log, refusals[_i].options);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, refusals[_i].fault);
    ck_assert_str_eq(read_file("run.log"), log);
}
END_TEST

START_TEST(other_text_and_other_formats_are_told_apart)
{
    assert_contains(cross_check("lat\n91\n", "").err, "add --column");
    assert_contains(cross_check("irqsim2 0 *f6c90e5e\n", "").err, "upgrade irqsim");
    ck_assert_int_eq(cross_check(log_with("end 0", "later 1 2\nend 0"), "").status, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, what_surrounds_the_lines_changes_nothing, 0,
                        G_N_ELEMENTS(surroundings));
    tcase_add_test(tests, utf16_and_doubled_lines_are_read);
    tcase_add_loop_test(tests, a_different_decision_fails_and_is_named, 0,
                        G_N_ELEMENTS(differences));
    tcase_add_test(tests, a_lost_input_is_counted_and_checking_resumes_with_the_next_period);
    tcase_add_test(tests, a_difference_after_a_loss_is_still_found);
    tcase_add_test(tests, a_policy_with_a_memory_is_not_checked_past_a_loss);
    tcase_add_test(tests, damaged_lines_are_counted_and_not_used);
    tcase_add_test(tests, a_cut_log_does_not_pass);
    tcase_add_test(tests, the_last_whole_boot_is_judged_unless_one_is_chosen);
    tcase_add_loop_test(tests, a_refusal_names_the_place_and_the_cause, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, other_text_and_other_formats_are_told_apart);
}
