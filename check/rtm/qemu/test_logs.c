/* What Bao v2.0.0 printed under QEMU 7.2, against the model. No log here is from a board. */
#include "runs.h"

static const char *const machines[] = {"virt", "zcu102"};

/* `decision` is one that the case exists to show, worked out from its scenario. */
static const struct {
    const char *name;
    const char *policy;
    bool deliveries;
    const char *decision;
} cases[] = {
    {"two-lines", "graded", true, "period 9\nvm 1 mode 0\nvm 1 unmask 0\nvm 1 unmask 1\n"},
    {"four-vms", "system", true, "vm 1 fail-safe 14\nvm 2 mask 1\nvm 3 mask 0\n"},
    {"four-vms", "alone", true, "vm 1 fail-safe 2\n"},
    {"four-vms", "static", true, "vm 1 mask 1\nvm 2 mask 0\nvm 2 mask 1\n"},
    {"four-vms", "none", true, ""},
    {"four-vms", "qos-job", true, "vm 2 mode 0\nvm 2 unmask 0\nvm 2 unmask 1\n"},
    {"two-vcpus", "graded", true, "vm 1 mode 3\nvm 1 mask 1\nvm 1 fail-safe 6\n"},
    {"counters", "memguard", true, "vm 1 park 1\nvm 1 park 2\nperiod 9\nvm 1 resume 1\n"},
    {"counters", "coloring", true, "vm 1 mode 2\nvm 1 mask 1\nvm 1 fail-safe 2\nperiod 9\n"},
    {"samples", "qos", true, "period 4\nvm 1 mode 1\nvm 1 mask 0\nperiod 5\nvm 1 mode 2\n"},
    {"steps", "graded", true, "vm 2 fail-safe 4\nperiod 3\n"},
    {"fighter", "counted", false, "vm 1 fail-safe 2\nperiod 5\n"},
    {"fighter", "cycles", false, "vm 1 fail-safe 2\nperiod 5\n"},
};

/* Bao sends a NUL when it starts the PL011. */
static const char *log_of(const char *name, const char *policy, const char *machine)
{
    return shell("tr -d '\\0' < \"$SOURCE/check/rtm/qemu/logs/%s-%s-%s.log\"", name, policy,
                 machine)
        .out;
}

START_TEST(bao_decided_as_the_model_does_period_by_period)
{
    const char *name = cases[_i / 2].name;
    const char *policy = cases[_i / 2].policy;
    const char *decisions = assert_matches_model(log_of(name, policy, machines[_i % 2]),
                                                 case_path(name), policy, cases[_i / 2].deliveries);
    assert_contains(decisions, cases[_i / 2].decision);
}
END_TEST

/* Its two budgets of 4 are all that it may have in a period, however hard it tries. */
START_TEST(a_guest_that_fought_its_masks_got_only_its_budgets)
{
    const char *log = log_of("fighter", "counted", machines[_i]);
    assert_contains(log, " rounds, served 8 8 8 8 8");
    ck_assert_int_gt(strtol(strstr(log, "fighter: ") + strlen("fighter: "), NULL, 10), 200);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bao_decided_as_the_model_does_period_by_period, 0,
                        2 * G_N_ELEMENTS(cases));
    tcase_add_loop_test(tests, a_guest_that_fought_its_masks_got_only_its_budgets, 0, 2);
}
