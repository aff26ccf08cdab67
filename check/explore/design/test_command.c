#include "sample.h"

START_TEST(the_output_is_the_users_scenario_and_meets_its_deadline)
{
    json_t *design =
        json_of(shell(DESIGN "%s --json --html r.html --trace t.trace", with_deadline(0.5)));
    const char *text = read_file("out.scn");
    ck_assert(g_str_has_prefix(text, "# Brakes beside media.\n"));
    assert_contains(text, "duration: 7ms   # short\n");
    assert_contains(text, "  none: {kind: none}  # the reference\n");
    assert_contains(text, "not bounds");
    ck_assert(json_equal(json_at(run_designed(""), "vms"), json_at(design, "summary.vms")));
    run_designed("--seed 100 --seeds 10");
    ck_assert_int_eq(shell("irqsim run out.scn --fail-on-miss").status, 1);
    ck_assert_int_eq(shell("irqsim generate out.scn --policy designed -o bao").status, 0);

    ck_assert_double_ge(number_at(design, "designed.service"),
                        number_at(design, "fixed_mask.service"));
    ck_assert_double_eq(number_at(design, "designed.limits.0.seeds.runs"), 2);
    ck_assert_double_eq(number_at(design, "designed.limits.0.phases.runs"), 4);
    ck_assert_double_eq(number_at(design, "designed.limits.0.storms.runs"), 2 + 3);
    assert_contains(read_file("r.html"), "Protection against service kept");

    double worst_ns = 0;
    for (const char *const *kind = (const char *[]){"seeds", "phases", "storms", NULL}; *kind;
         kind++)
        worst_ns = MAX(worst_ns, number_at(design, text_of("designed.limits.0.%s.worst", *kind)));
    ck_assert_double_eq(number_at(json_of(shell("irqsim report t.trace --json")),
                                  "policies.designed." CONTROL ".worst_response_ns"),
                        worst_ns);

    /* tiny computes for 9 us and touches no buffer; big writes 48 KiB, of which the L1 holds 8. */
    ck_assert_double_eq_tol(number_at(design, "profile.media.tiny.execution_ns"), 9000, 500);
    ck_assert_double_eq_tol(number_at(design, "profile.media.big.l2_footprint_bytes"), 44 << 10,
                            6 << 10);
    ck_assert_double_gt(number_at(design, "profile.media.big.weight"),
                        number_at(design, "profile.media.mid.weight"));
    ck_assert_double_gt(number_at(design, "profile.media.big.weight"),
                        10 * number_at(design, "profile.media.tiny.weight"));
}
END_TEST

START_TEST(where_no_policy_can_work_the_nearest_is_given)
{
    write_sample();
    struct outcome outcome = shell(DESIGN "--set " CONTROL ".deadline=10us --html r.html");
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.err, "the deadline of brake.control (10 us)");
    assert_contains(outcome.out, "The nearest policy");
    assert_contains(outcome.out, "mask big, mid");
    assert_contains(read_file("r.html"), "No policy was found");
    ck_assert(!g_file_test("out.scn", G_FILE_TEST_EXISTS));
}
END_TEST

static const char *const refused[][2] = {
    {"-o out.scn", "s.scn:7:3: there is nothing to design for"},
    {"-o s.scn --slowdown 2x", "s.scn"},
    {"-o no/out.scn --slowdown 2x", "no/out.scn: cannot write"},
    {"-o - --json --slowdown 2x", "only one of"},
    {"-o out.scn --slowdown 0.9x", "a factor above 1"},
    {"-o out.scn --slowdown 2x --margin 100%", "--margin"},
    {"-o out.scn --slowdown 2x --set hypervisor.kind=none", "without a hypervisor"},
    {"-o out.scn --set " CONTROL ".deadline=1ms --set " CONTROL ".offset=1s", "never raised"},
};

START_TEST(bad_input_is_refused_and_nothing_is_written)
{
    write_sample();
    const char *before = read_file("s.scn");
    struct outcome outcome = shell("irqsim design s.scn %s", refused[_i][0]);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, refused[_i][1]);
    ck_assert_str_eq(shell("ls -A").out, "s.scn\n");
    ck_assert_str_eq(read_file("s.scn"), before);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_output_is_the_users_scenario_and_meets_its_deadline);
    tcase_add_test(tests, where_no_policy_can_work_the_nearest_is_given);
    tcase_add_loop_test(tests, bad_input_is_refused_and_nothing_is_written, 0,
                        G_N_ELEMENTS(refused));
}
