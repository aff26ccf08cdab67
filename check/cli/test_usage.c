#include "support/support.h"

static const char *const mistakes[][2] = {
    {"", "Usage: irqsim COMMAND"},
    {"chek", "unknown command 'chek'; did you mean 'check'?"},
    {"--json", "a command comes first"},
    {"check", "needs SCENARIO..."},
    {"check x --jsno", "did you mean '--json'?"},
    {"check x --json=1", "takes no value"},
    {"check x --seed", "needs a value"},
    {"check x --seed --json", "needs a value"},
    {"check x --seed 1 --seed 2", "given twice"},
    {"check x --seed -1", "negative"},
    {"check -- --json", "--json: cannot read"},
    {"init a b", "one argument too many: 'b'"},
    {"init a -o b", "name one"},
    {"check $'\\e[2J'", "\\x1b[2J: cannot read"},
};

START_TEST(bad_usage_exits_2_with_its_cause)
{
    struct outcome outcome = shell("irqsim %s", mistakes[_i][0]);
    ck_assert_int_eq(outcome.status, 2);
    ck_assert_str_eq(outcome.out, "");
    assert_contains(outcome.err, mistakes[_i][1]);
}

START_TEST(the_version_is_all_that_is_printed)
{
    struct outcome outcome = shell("env -i \"$BUILD/irqsim\" --version 2>&1");
    ck_assert(g_regex_match_simple("\\Airqsim \\d+\\.\\d+\\.\\d+\n\\z", outcome.out, 0, 0));
}

START_TEST(every_command_has_help_and_is_in_the_man_page)
{
    g_auto(GStrv) names = g_strsplit(
        shell("irqsim --help | sed -n '/^Commands/,/^$/s/^  \\([a-z]\\+\\).*/\\1/p'").out, "\n", 0);
    const char *page = shell("irqsim manual").out;
    ck_assert_uint_ge(g_strv_length(names), 4);
    for (char **name = names; **name != '\0'; name++) {
        const char *help = shell("irqsim %s --help", *name).out;
        assert_contains(help, text_of("Usage: irqsim %s ", *name));
        assert_contains(page, text_of(".SS \\&irqsim %s ", *name));
    }
}

static const char *const completions[][2] = {
    {"che", "check"},
    {"check --js", "--json"},
    {"check a", "a file.scn"},
    {"check --seed ''", ""},
};

START_TEST(bash_completes_commands_options_and_files)
{
    write_file("a file.scn", "");
    struct outcome outcome = shell(". <(irqsim completion); COMP_WORDS=(irqsim %s); "
                                   "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _irqsim; "
                                   "printf %%s \"${COMPREPLY[@]}\"",
                                   completions[_i][0]);
    ck_assert_str_eq(outcome.out, completions[_i][1]);
    ck_assert_str_eq(outcome.err, "");
}

START_TEST(output_that_cannot_be_written_exits_3)
{
    ck_assert_int_eq(shell("irqsim --help > /dev/full").status, 3);
    ck_assert_int_eq(shell("irqsim init > /dev/full").status, 3);
    const char *late = shell("irqsim init a.scn; irqsim check a.scn gone.scn > /dev/full").err;
    assert_contains(late, "No space left");
    ck_assert_int_eq(shell("irqsim schema >&-").status, 3);
}

START_TEST(init_writes_a_scenario_with_no_warning_and_replaces_nothing)
{
    struct outcome outcome = shell("irqsim init a.scn && irqsim init > b.scn && cmp a.scn b.scn && "
                                   "irqsim check --fail-on-warning a.scn");
    ck_assert_int_eq(outcome.status, 0);
    assert_contains(outcome.out, "a.scn: valid: 2 VMs, 4 interrupts, 3 policies\n");
    write_file("mine.scn", "mine");
    ck_assert_int_eq(shell("irqsim init -o mine.scn").status, 2);
    ck_assert_str_eq(read_file("mine.scn"), "mine");
}

START_TEST(check_goes_on_after_a_bad_file)
{
    shell("cp \"$SOURCE/check/scenario/small.scn\" .; echo 'duration: 1' > bad.scn");
    struct outcome outcome = shell("irqsim check bad.scn small.scn");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "bad.scn:1:11: duration: '1' has no unit");
    assert_contains(outcome.err, "small.scn:19:3: warning: policy 'graded': mode 1");
    ck_assert_str_eq(outcome.out, "small.scn: valid: 2 VMs, 2 interrupts, 1 policy; 1 warning\n");

    json_t *result = json_of(shell("irqsim check --json small.scn"));
    ck_assert(json_is_true(json_at(result, "scenarios.0.valid")));
    ck_assert_double_eq(number_at(result, "scenarios.0.warnings.0.line"), 19);
    ck_assert_int_eq(shell("irqsim check --fail-on-warning small.scn").status, 1);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bad_usage_exits_2_with_its_cause, 0, G_N_ELEMENTS(mistakes));
    tcase_add_test(tests, the_version_is_all_that_is_printed);
    tcase_add_test(tests, every_command_has_help_and_is_in_the_man_page);
    tcase_add_loop_test(tests, bash_completes_commands_options_and_files, 0,
                        G_N_ELEMENTS(completions));
    tcase_add_test(tests, output_that_cannot_be_written_exits_3);
    tcase_add_test(tests, init_writes_a_scenario_with_no_warning_and_replaces_nothing);
    tcase_add_test(tests, check_goes_on_after_a_bad_file);
}
