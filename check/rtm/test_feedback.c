/* qos-feedback in the whole model: what it gives the critical VM, and what it costs. */
#include "support/support.h"

static json_t *run(const char *policy)
{
    return json_of(
        shell("irqsim run \"$SOURCE/check/rtm/feedback.scn\" --policy %s --json", policy));
}

START_TEST(it_protects_for_under_one_percent_at_a_period_of_100_us)
{
    json_t *none = run("none");
    json_t *feedback = run(_i == 0 ? "job" : "event");
    ck_assert_double_ge(number_at(none, "deadline_misses"), 45); /* of 50 jobs */
    ck_assert_double_le(number_at(feedback, "deadline_misses"), 8);
    const char *median = "vms.steering.irqs.control.execution_ns.p50";
    ck_assert_double_lt(number_at(feedback, median), number_at(none, median) / 2);

    /* It masks only what it must, and gives that back now and then. */
    ck_assert_double_ge(number_at(feedback, "vms.media.irqs.audio.delivered"), 99);
    ck_assert_double_ge(number_at(feedback, "vms.media.irqs.video.delivered"), 2);

    ck_assert_double_gt(number_at(feedback, "rtm_overhead"), 0.002);
    ck_assert_double_lt(number_at(feedback, "rtm_overhead"), 0.01);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_protects_for_under_one_percent_at_a_period_of_100_us, 0, 2);
}
