/* Every stored log of Bao under QEMU, named CASE-POLICY-MACHINE.log, through irqsim crosscheck. */
#include "running.h"

static void cross_check_log(const char *name, const char *policy, const char *log)
{
    const char *path = source_path(text_of("check/rtm/qemu/logs/%s", log));
    json_t *json = json_of(
        shell("irqsim crosscheck \"$SOURCE/check/rtm/qemu/cases/%s.scn\" '%s' --policy %s --json",
              name, path, policy));
    ck_assert_str_eq(text_at(json, "origin"), "qemu");
    ck_assert_str_eq(text_at(json, "logic.verdict"), "identical");
    ck_assert_int_eq(number_at(json, "logic.inputs") + number_at(json, "logic.decisions"),
                     strtol(shell("grep -ac ' rtm ' '%s'", path).out, NULL, 10));
}

/* Both a case and a policy may have a dash in their names. */
static const char *policy_in(const char *stem)
{
    for (const char *dash = strchr(stem, '-'); dash; dash = strchr(dash + 1, '-'))
        if (g_file_test(
                source_path(text_of("check/rtm/qemu/cases/%.*s.scn", (int)(dash - stem), stem)),
                G_FILE_TEST_EXISTS))
            return dash + 1;
    ck_abort_msg("%s has no scenario", stem);
}

START_TEST(the_host_repeats_every_decision_that_bao_logged)
{
    g_autoptr(GDir) logs = g_dir_open(source_path("check/rtm/qemu/logs"), 0, NULL);
    unsigned count = 0;
    for (const char *log; (log = g_dir_read_name(logs)); count++) {
        g_autofree char *stem = g_strndup(log, strrchr(log, '-') - log);
        const char *policy = policy_in(stem);
        cross_check_log(text_of("%.*s", (int)(policy - stem - 1), stem), policy, log);
    }
    ck_assert_uint_gt(count, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_host_repeats_every_decision_that_bao_logged);
}
