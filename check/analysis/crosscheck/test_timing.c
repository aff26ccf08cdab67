/* irqsim crosscheck: the timing verdict, and the files that it writes. */
#include "running.h"

static json_t *row_of(json_t *json, const char *metric, const char *mode)
{
    json_t *rows = json_at(json, "timing");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        json_t *row = json_array_get(rows, i);
        if (strcmp(text_at(row, "metric"), metric) == 0 && strcmp(text_at(row, "mode"), mode) == 0)
            return row;
    }
    ck_abort_msg("no row for %s in mode %s", metric, mode);
}

/* Jobs start at 121 us and each 250 us after: 10 and 8 in mode 0, and 10 and 12 in mode 1. */
START_TEST(one_mode_outside_the_tolerance_fails)
{
    const char *log = log_of(12500, 10000, NULL, NULL);
    json_t *json = verdict_of(log, 1);
    json_t *slow = row_of(json, "steer.tick.execution", "0");
    ck_assert_str_eq(text_at(slow, "judgement"), "outside");
    ck_assert_int_eq(number_at(slow, "board.mean_ns"), 125000);
    ck_assert_double_eq_tol(number_at(slow, "error"), -0.2, 0.01);
    ck_assert_double_eq(number_at(slow, "ks_distance"), 1);
    ck_assert_double_eq_tol(number_at(slow, "wasserstein_ns"), 25000, 1000);
    json_t *right = row_of(json, "steer.tick.execution", "1");
    ck_assert_str_eq(text_at(right, "judgement"), "within");
    ck_assert_int_eq(number_at(right, "board.count"), 22);
    ck_assert_str_eq(text_at(row_of(json, "steer.tick.execution", "all"), "judgement"), "within");
    ck_assert_int_eq(cross_check(log, "--tolerance 21%").status, 0);
}
END_TEST

START_TEST(a_wrong_count_of_deliveries_fails)
{
    json_t *json = verdict_of(log_of(10000, 10000, "delivered 1 0 1 12", "delivered 1 0 1 20"), 1);
    json_t *row = row_of(json, "radio.net.delivered", "all");
    ck_assert_str_eq(text_at(row, "judgement"), "outside");
    ck_assert_int_eq(number_at(row, "model.count"), 12);
}
END_TEST

START_TEST(a_job_that_knows_its_raise_gives_latency_and_response)
{
    json_t *json =
        verdict_of(log_of(10000, 10000, "handler 0 0 0 12100", "job 0 0 0 9100 12100"), 1);
    ck_assert_int_eq(number_at(row_of(json, "steer.tick.latency", "all"), "board.mean_ns"), 30000);
    ck_assert_int_eq(number_at(row_of(json, "steer.tick.response", "all"), "board.mean_ns"),
                     130000);
    ck_assert_str_eq(text_at(row_of(json, "steer.tick.latency", "0"), "judgement"), "too-few");
}
END_TEST

/* The 10 jobs between the lost change of mode and the next period would pass for mode 0. */
START_TEST(a_job_is_not_filed_under_a_guessed_mode)
{
    json_t *json = verdict_of(log_of(10000, 11000, "rtm 260050 17 1 1 1", "-"), 0);
    json_t *row = row_of(json, "steer.tick.execution", "0");
    ck_assert_int_eq(number_at(row, "board.count"), 18);
    ck_assert_int_eq(number_at(row, "board.max_ns"), 100000);
    ck_assert_int_eq(number_at(row_of(json, "steer.tick.execution", "1"), "board.count"), 12);
    ck_assert_int_eq(number_at(row_of(json, "steer.tick.execution", "all"), "board.count"), 40);
}
END_TEST

START_TEST(a_lost_return_to_mode_0_is_not_carried_into_the_next_period)
{
    g_autofree char *log =
        made_log("board 100000000 1000000\nrtm 0 0 0 0 0\nrtm 0 16 0 0 0\n-\nrtm 5 17 1 1 1\n-\n"
                 "rtm 500050 1 1 1 0\nrtm 500050 16 1 0 1\nrtm 500200 2 1 1 0\n"
                 "handler 0 0 0 512100 522100\nend 0 0\n",
                 made_hash("graded"));
    json_t *json = verdict_of(log, 0);
    ck_assert_int_eq(number_at(row_of(json, "steer.tick.execution", "0"), "board.count"), 1);
}
END_TEST

START_TEST(qemu_is_judged_on_logic_alone)
{
    const char *log = log_of(20000, 20000, "board", "qemu");
    json_t *json = verdict_of(log, 0);
    ck_assert_str_eq(text_at(json, "origin"), "qemu");
    ck_assert_str_eq(text_at(json, "timing.1.judgement"), "not-judged");
    struct outcome outcome = cross_check(log, "--measurements m.yaml");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "QEMU's times are not a board's");
    ck_assert(!g_file_test("m.yaml", G_FILE_TEST_EXISTS));
}
END_TEST

START_TEST(the_trace_serves_diff_and_report)
{
    ck_assert_int_eq(cross_check(log_of(10000, 10000, NULL, NULL), "--trace board.trace").status,
                     0);
    assert_contains(read_file("board.trace"), "\n2600500 mask 1 0\n");
    struct outcome outcome = shell("irqsim run made.scn --trace model.trace >/dev/null && "
                                   "irqsim diff --decisions model.trace board.trace && "
                                   "irqsim report model.trace board.trace --html both.html");
    ck_assert_msg(outcome.status == 0, "%s%s", outcome.out, outcome.err);
    ck_assert_int_eq(shell("irqsim diff model.trace board.trace").status, 1);
}
END_TEST

START_TEST(the_page_gives_the_verdict_and_keeps_names_as_text)
{
    cross_check(log_of(12500, 10000, NULL, NULL), "");
    ck_assert_int_eq(shell("sed -i 's/steer/\"<b>\\&x\"/' made.scn && "
                           "irqsim crosscheck made.scn run.log --html page.html")
                         .status,
                     1);
    const char *page = read_file("page.html");
    assert_contains(page, "FAIL: the model is over 15 % off the board.");
    assert_contains(page, "&lt;b&gt;&amp;x.tick.execution, mode 0");
    ck_assert_ptr_null(strstr(page, "<b>&x"));
}
END_TEST

START_TEST(the_measurements_give_validate_the_same_errors)
{
    cross_check(log_of(11000, 10500, NULL, NULL), "");
    json_t *check = json_of(shell(
        "mkdir 'out é' && sed -i \"s/steer/it's v1.0/\" made.scn && irqsim crosscheck made.scn "
        "run.log --seed 3 --set seed=4 --set 'vms.radio.colors=[0, 1]' --json "
        "--measurements 'out é/m.yaml'"));
    json_t *figures = json_at(
        json_of(shell("cd / && irqsim validate \"$OLDPWD/out é/m.yaml\" --json")), "figures");
    for (size_t i = 0; i < 3; i++) {
        json_t *row =
            row_of(check, "it's v1.0.tick.execution", (const char *[]){"all", "0", "1"}[i]);
        ck_assert_double_eq_tol(number_at(json_array_get(figures, i), "error"),
                                number_at(row, "error"), 1e-5);
    }
}
END_TEST

static const char table[] = "run time\n1 9000\n2 11000\n";

START_TEST(a_column_is_scaled_by_its_unit)
{
    static const char *const units[] = {"10ns", "0.01us", "12cycles"};
    json_t *json = json_of(cross_check(
        table, text_of("--column time --metric steer.tick.execution --unit %s --json", units[_i])));
    ck_assert_int_eq(number_at(json, "board.count"), 2);
    ck_assert_int_eq(number_at(json, "board.mean_ns"), 100000);
    ck_assert_int_eq(number_at(json, "board.max_ns"), 110000);
    ck_assert_double_eq_tol(number_at(json, "model.mean_ns"), 100000, 1000);
    ck_assert_double_eq(number_at(json, "ks_distance"), 0.5);
}
END_TEST

static const struct {
    const char *options;
    int status;
    const char *text;
} tables[] = {
    {"--unit ns --metric steer.tick.execution", 1, "FAIL"},
    {"--unit 10ns --metric steer.background.pass", 1, "OUTSIDE"},
    {"--unit 10ns --metric steer.background.pass", 1, "samples where the model has none"},
    {"--unit 10ns", 2, "all three of --column, --unit and --metric"},
    {"--unit 10 --metric steer.tick.execution", 2, "--unit: "},
    {"--unit 10ns --metric steer.tik.latency", 2, "did you mean 'steer.tick.latency'?"},
    {"--unit 10ns --metric steer.tick.latency --trace t", 2, "a table has no events"},
};

START_TEST(a_table_fails_or_is_refused_with_the_cause)
{
    struct outcome outcome = cross_check(table, text_of("--column time %s", tables[_i].options));
    ck_assert_int_eq(outcome.status, tables[_i].status);
    assert_contains(outcome.status == 1 ? outcome.out : outcome.err, tables[_i].text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, one_mode_outside_the_tolerance_fails);
    tcase_add_test(tests, a_wrong_count_of_deliveries_fails);
    tcase_add_test(tests, a_job_that_knows_its_raise_gives_latency_and_response);
    tcase_add_test(tests, a_job_is_not_filed_under_a_guessed_mode);
    tcase_add_test(tests, a_lost_return_to_mode_0_is_not_carried_into_the_next_period);
    tcase_add_test(tests, qemu_is_judged_on_logic_alone);
    tcase_add_test(tests, the_trace_serves_diff_and_report);
    tcase_add_test(tests, the_page_gives_the_verdict_and_keeps_names_as_text);
    tcase_add_test(tests, the_measurements_give_validate_the_same_errors);
    tcase_add_loop_test(tests, a_column_is_scaled_by_its_unit, 0, 3);
    tcase_add_loop_test(tests, a_table_fails_or_is_refused_with_the_cause, 0, G_N_ELEMENTS(tables));
}
