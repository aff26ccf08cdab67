#include "sample.h"

#define SWEEP "irqsim sweep s.scn --json "

static void assert_counts(struct outcome outcome, double simulated, double stored)
{
    json_t *json = json_of(outcome);
    ck_assert_double_eq(number_at(json, "simulated"), simulated);
    ck_assert_double_eq(number_at(json, "stored"), stored);
}

/* A budget of N lets N of the 10 raises in each period through, and there are 2 periods. */
START_TEST(the_rows_are_the_product_in_order)
{
    write_sample();
    assert_counts(
        shell(SWEEP "--vary policies.capped.modes.b.0.budget=2..6:2 --seeds 2 --service -o o"), 6,
        0);
    ck_assert_str_eq(column_of("o", "policies.capped.modes.b.0.budget"), "2 2 4 4 6 6");
    ck_assert_str_eq(column_of("o", "policy"), "capped capped capped capped capped capped");
    ck_assert_str_eq(column_of("o", "seed"), "1 2 1 2 1 2");
    ck_assert_str_eq(column_of("o", "vms.b.irqs.rx.delivered"), "4 4 8 8 12 12");
    ck_assert_str_eq(column_of("o", "service"), "0.2 0.2 0.4 0.4 0.6 0.6");
}
END_TEST

START_TEST(a_row_holds_what_run_prints)
{
    write_sample();
    assert_counts(shell(SWEEP "--vary policy=none,capped --vary seed=7 -o o"), 2, 0);
    const char *path = "vms.a.irqs.tick.response_ns.max";
    ck_assert_str_eq(
        column_of("o", path),
        text_of(
            "%.0f %.0f", number_at(json_of(shell("irqsim run s.scn --seed 7 --json")), path),
            number_at(json_of(shell("irqsim run s.scn --seed 7 --policy capped --json")), path)));
}
END_TEST

/* The long points come first, so with several processes they finish last. */
START_TEST(the_table_is_the_same_for_any_number_of_processes)
{
    write_sample();
    for (unsigned jobs = 1; jobs <= 3; jobs += 2)
        assert_counts(
            shell(SWEEP "--vary duration=20ms,1ms --all-policies -j %u -o o%u", jobs, jobs), 4, 0);
    ck_assert_str_eq(read_file("o1/results.csv"), read_file("o3/results.csv"));
}
END_TEST

/* The last point would take hours, so the kill finds the others stored and that one running. */
START_TEST(after_kill_9_nothing_is_lost_and_no_process_is_left)
{
    write_sample();
    struct outcome killed =
        shell(SWEEP "--vary duration=1ms,2ms,3ms,80000s -j 1 -o o & sweep=$!\n"
                    "until [ \"$(ls o/points 2>/dev/null | wc -l)\" = 3 ]; do\n"
                    "  kill -0 $sweep || exit 1; sleep 0.02\ndone\n"
                    "child=$(pgrep -P $sweep) || exit 1\n"
                    "kill -9 $sweep; wait $sweep\n"
                    "while ps -o stat= -p $child | grep -qv Z; do sleep 0.02; done");
    ck_assert_msg(killed.status == 0, "%s", killed.err);
    ck_assert(!g_file_test("o/results.csv", G_FILE_TEST_EXISTS));
    assert_counts(shell(SWEEP "--vary duration=1ms..4ms:1ms -o o"), 1, 3);
    assert_counts(shell(SWEEP "--vary duration=1ms..4ms:1ms -o whole"), 4, 0);
    ck_assert_str_eq(read_file("o/results.csv"), read_file("whole/results.csv"));
}
END_TEST

/* The limit on a file's size makes a write fail part of the way, as a full disk does. */
START_TEST(after_a_full_disk_the_same_command_resumes)
{
    write_sample();
    assert_counts(shell(SWEEP "--seeds 2 -o o"), 2, 0);
    struct outcome full = shell("ulimit -f 1; " SWEEP "--seeds 4 -o o");
    ck_assert_int_eq(full.status, 3);
    assert_contains(full.err, "cannot write");
    ck_assert_str_eq(shell("find o -type f | wc -l").out, "2\n");
    assert_counts(shell(SWEEP "--seeds 4 -o o"), 2, 2);

    ck_assert_int_eq(shell("ulimit -f 1; " SWEEP "--seeds 4 -o o").status, 3);
    ck_assert_str_eq(shell("ls -A o").out, "points\n");
    assert_counts(shell(SWEEP "--seeds 4 -o o"), 0, 4);
}
END_TEST

START_TEST(a_damaged_point_is_run_again)
{
    write_sample();
    assert_counts(shell(SWEEP "--seeds 2 -o o"), 2, 0);
    const char *before = read_file("o/results.csv");
    assert_counts(
        shell("truncate -s 100 o/points/$(ls o/points | head -1); " SWEEP "--seeds 2 -o o"), 1, 1);
    ck_assert_str_eq(read_file("o/results.csv"), before);
}
END_TEST

START_TEST(a_changed_input_is_never_answered_from_old_results)
{
    write_sample();
    write_file("p.yaml", "format: 1\nparameters:\n  cpu.clock: {value: 900MHz, origin: assumed}\n");
    const char *command = SWEEP "--set platform=p.yaml -o o";
    assert_counts(shell("%s", command), 1, 0);
    assert_counts(shell("touch s.scn p.yaml; %s", command), 0, 1);
    assert_counts(shell("sed -i 's/duration: 2ms/duration: 3ms/' s.scn; %s", command), 1, 0);
    ck_assert_str_eq(column_of("o", "vms.b.irqs.rx.raised"), "30");
    assert_counts(shell("sed -i s/900/800/ p.yaml; %s", command), 1, 0);
    assert_counts(shell("%s --set warmup=1ms", command), 1, 0);
    assert_counts(shell("cp \"$BUILD/irqsim\" .; ln -s \"$BUILD/share\" .; ./%s", command), 0, 1);
    assert_counts(shell("echo >> irqsim; ./%s", command), 1, 0);
}
END_TEST

START_TEST(a_failed_point_is_reported_and_the_rest_run)
{
    write_sample();
    struct outcome outcome = shell("irqsim sweep s.scn --vary vms.b.irqs.rx.line=1,99,2 -o o");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.out, "3 points: 2 simulated, 0 already stored, 1 failed");
    assert_contains(outcome.err, "point 2, vms.b.irqs.rx.line=99 failed");
    ck_assert_str_eq(column_of("o", "status"), "ok failed ok");
    ck_assert_str_eq(column_of("o", "vms.b.irqs.rx.raised"), "20  20");
}
END_TEST

START_TEST(values_stay_text_in_a_spreadsheet)
{
    write_sample();
    assert_counts(shell(SWEEP "--vary description==1+1 -o o"), 1, 0);
    ck_assert_str_eq(column_of("o", "description"), "'=1+1");
}
END_TEST

static const char *const refused[][2] = {
    {"--vary duratoin=1ms,2ms", "did you mean 'duration'"},
    {"--vary seed=1,2 --seeds 2", "given twice"},
    {"--vary seed=1..1000 --vary duration=1us..1ms:1us", "the limit is 100000"},
    {"--policy none --all-policies", "not both"},
    {"--slurm-batch 4", "need --slurm"},
    {"--slurm --slurm-option short", "with its dashes"},
};

START_TEST(a_bad_sweep_is_refused_before_anything_is_written)
{
    write_sample();
    struct outcome outcome = shell(SWEEP "%s -o o", refused[_i][0]);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, refused[_i][1]);
    ck_assert(!g_file_test("o", G_FILE_TEST_EXISTS));
}
END_TEST

START_TEST(without_slurm_the_environment_has_failed)
{
    write_sample();
    struct outcome outcome = shell("PATH=\"$BUILD\" " SWEEP "--slurm -o o");
    ck_assert_int_eq(outcome.status, 3);
    assert_contains(outcome.err, "cannot run Slurm's scontrol");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_rows_are_the_product_in_order);
    tcase_add_test(tests, a_row_holds_what_run_prints);
    tcase_add_test(tests, the_table_is_the_same_for_any_number_of_processes);
    tcase_add_test(tests, after_kill_9_nothing_is_lost_and_no_process_is_left);
    tcase_add_test(tests, after_a_full_disk_the_same_command_resumes);
    tcase_add_test(tests, a_damaged_point_is_run_again);
    tcase_add_test(tests, a_changed_input_is_never_answered_from_old_results);
    tcase_add_test(tests, a_failed_point_is_reported_and_the_rest_run);
    tcase_add_test(tests, values_stay_text_in_a_spreadsheet);
    tcase_add_loop_test(tests, a_bad_sweep_is_refused_before_anything_is_written, 0,
                        G_N_ELEMENTS(refused));
    tcase_add_test(tests, without_slurm_the_environment_has_failed);
}
