/* The scenarios in the directory that IRQSIM_EXTRA_SCENARIOS names run as they are. */
#include "scenarios.h"

static const char *directory;

static void check_fates(json_t *summary)
{
    const char *name;
    json_t *vm;
    json_t *irq;
    json_object_foreach (json_at(summary, "vms"), name, vm)
        json_object_foreach (json_at(vm, "irqs"), name, irq)
            ck_assert_double_eq(number_at(irq, "raised"),
                                number_at(irq, "delivered") + number_at(irq, "merged") +
                                    number_at(irq, "dropped") + number_at(irq, "pending_at_end"));
}

START_TEST(each_runs_and_accounts_for_its_interrupts)
{
    json_t *all = json_of(
        shell("irqsim run '%s'/*.scn --json --set warmup=0ms --set duration=40ms", directory));
    size_t index;
    json_t *summary;
    json_array_foreach (json_at(all, "runs"), index, summary)
        check_fates(summary);
    ck_assert_uint_gt(index, 1);
}
END_TEST

START_TEST(budgets_gives_what_its_description_works_out)
{
    json_t *summary = json_of(shell("irqsim run '%s/budgets.scn' --json", directory));
    assert_fates(summary, "control.tick", 500, 500, 0, 0, 0);
    assert_fates(summary, "logger.a", 500, 50, 449, 0, 1);
    assert_fates(summary, "logger.b", 500, 150, 349, 0, 1);
}
END_TEST

void add_tests(TCase *tests)
{
    directory = g_getenv("IRQSIM_EXTRA_SCENARIOS");
    if (!directory)
        skip_all("IRQSIM_EXTRA_SCENARIOS is not set");
    tcase_add_test(tests, each_runs_and_accounts_for_its_interrupts);
    tcase_add_test(tests, budgets_gives_what_its_description_works_out);
}
