/* What the search chooses. */
#include "sample.h"

START_TEST(the_result_is_the_same_for_any_number_of_processes_and_from_a_store)
{
    const char *deadline = with_deadline(0.5);
    struct outcome first = shell(DESIGN "%s", deadline);
    ck_assert_int_eq(first.status, 0);
    ck_assert_str_eq(shell(DESIGN_ANYHOW "%s -j 3 --store runs", deadline).out, first.out);
    ck_assert_str_eq(shell("ulimit -f 2; " DESIGN "%s --store runs", deadline).out, first.out);
}
END_TEST

/* big runs rarely enough to do little harm on average, until it storms. */
START_TEST(budgets_hold_a_storm_back_at_no_cost)
{
    write_sample();
    const char *quiet =
        "--set vms.media.irqs.big.period=2ms --set vms.media.irqs.mid=null --set policies=null";
    json_t *design = json_of(shell("irqsim design s.scn -o out.scn --seeds 2 -j 1 "
                                   "%s --set duration=17ms --slowdown 1.7x --json",
                                   quiet));
    ck_assert_double_eq(number_at(design, "designed.service"), 1);
    ck_assert(json_is_true(json_at(design, "designed.limits.0.storms.with_margin")));
    ck_assert(json_is_false(json_at(design, "fixed_mask.limits.0.storms.within_limit")));
    json_t *storm = run_designed("--set vms.media.irqs.big.period=20us");
    ck_assert_double_lt(number_at(storm, "vms.media.irqs.big.delivered"),
                        number_at(storm, "vms.media.irqs.big.raised") / 10);
}
END_TEST

/* With 32 KiB each there is room for one of the two. Left alone, the search would keep big, which
 * comes twice as often. */
static const char *const preferences[] = {"value=5", "maskable=false", "min_rate=2000Hz"};

START_TEST(the_user_can_prefer_an_interrupt)
{
    write_sample();
    ck_assert_int_eq(
        shell("sed -i 's/size: [24]8KiB}/size: 32KiB}/; /mid:/s/250us/500us/' s.scn").status, 0);
    double deadline_ns = sample_between("response_ns.max", 0.6);
    json_of(shell(DESIGN "--set " CONTROL ".deadline=%.0fns --set vms.media.irqs.mid.%s --json",
                  deadline_ns, preferences[_i]));
    json_t *run = run_designed("");
    ck_assert_double_eq(number_at(run, "vms.media.irqs.mid.delivered"), 12);
    ck_assert_double_lt(number_at(run, "vms.media.irqs.big.delivered"), 12);
    if (_i == 1)
        ck_assert_double_eq(number_at(run_designed("--set vms.media.irqs.big.period=20us"),
                                      "vms.media.irqs.mid.masked_ns"),
                            0);
}
END_TEST

/* As written, each job of big is over long before the critical job comes.
 * That job finds its buffer in no cache anyway, so only sharing the bus can slow it. */
START_TEST(phases_are_relied_on_only_if_they_are_fixed)
{
    write_sample();
    ck_assert_int_eq(
        shell("sed -i 's/96KiB/256KiB/; s/48KiB/192KiB/; /mid:/d; /tiny:/d; s/big, mid, tiny/big/;"
              "s/period: [25][05]0us/period: 2ms/; s/7ms/12ms/; /control:/s/source/offset: 1ms, "
              "&/' s.scn")
            .status,
        0);
    double apart_ns =
        number_at(json_of(shell("irqsim run s.scn --json")), CONTROL ".response_ns.max");
    const char *deadline = text_of("--set " CONTROL ".deadline=%.0fns", 1.08 * apart_ns);
    json_t *any = json_of(shell(DESIGN "%s --json", deadline));
    ck_assert(json_is_false(json_at(any, "given.none.passed")));
    ck_assert(json_is_true(json_at(any, "given.silent.passed")));
    ck_assert_double_lt(number_at(any, "designed.service"), 1);
    json_t *fixed = json_of(shell(DESIGN "%s --json --fixed-phases", deadline));
    ck_assert_double_eq(number_at(fixed, "designed.service"), 1);
}
END_TEST

/* Two VMs do the same, and there is room for one. */
START_TEST(the_more_critical_vm_is_degraded_last)
{
    static const char *const names[] = {"media", "radar"};
    write_sample();
    ck_assert_int_eq(
        shell("sed -i '/mid:/d; /big:/s/48KiB/32KiB/; s/big, mid, tiny]/big], radar: [scan]/;"
              "/tiny:/c\\  radar: {criticality: QM, cpus: [2], irqs: {scan: {source: pl, "
              "line: 1, period: 250us, work: [{op: write, size: 32KiB}]}}}' s.scn")
            .status,
        0);
    json_t *design = json_of(shell(DESIGN "--set " CONTROL
                                          ".deadline=%.0fns --set vms.%s.criticality=ASIL-B --json",
                                   sample_between("response_ns.max", 0.6), names[_i]));
    ck_assert_double_eq(number_at(design, text_of("designed.service_by_vm.%s", names[_i])), 1);
    ck_assert_double_lt(number_at(design, text_of("designed.service_by_vm.%s", names[1 - _i])),
                        0.9);
}
END_TEST

START_TEST(an_unmaskable_interrupt_can_make_a_design_impossible)
{
    struct outcome outcome =
        shell(DESIGN "%s --set vms.media.irqs.big.maskable=false", with_deadline(0.2));
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.out, "keeps big running");
}
END_TEST

START_TEST(with_a_loose_deadline_nothing_is_lost)
{
    write_sample();
    json_t *design = json_of(shell(DESIGN "--set " CONTROL ".deadline=490us --json"));
    ck_assert_double_eq(number_at(design, "designed.service"), 1);
    ck_assert_str_eq(json_string_value(json_at(design, "designed.policy.kind")), "none");
}
END_TEST

START_TEST(colors_are_chosen_only_if_allowed_and_rivals_are_tuned)
{
    write_sample();
    const char *options = "--set platform.l2.size=256KiB --set platform.l2.ways=2 --set "
                          "vms.media.irqs=null --set policies=null "
                          "--set 'vms.media.background=[{op: write, size: 512KiB}]' --set "
                          "duration=4ms --slowdown 1.5x";
    struct outcome outcome = shell(DESIGN "%s", options);
    ck_assert_int_eq(outcome.status, 1);
    assert_contains(outcome.out, "No mask stops the background work of media");

    json_t *design = json_of(shell(DESIGN "%s --colors --rivals --json", options));
    assert_contains(read_file("out.scn"), "colors");
    ck_assert(json_is_true(json_at(design, "cache_coloring.passed")));
    ck_assert(json_is_true(json_at(design, "memguard.passed")));
    ck_assert(json_is_false(json_at(design, "fixed_mask.passed")));
    ck_assert_double_lt(number_at(design, "memguard.service"),
                        number_at(design, "designed.service"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, colors_are_chosen_only_if_allowed_and_rivals_are_tuned);
    tcase_add_test(tests, with_a_loose_deadline_nothing_is_lost);
    tcase_add_test(tests, the_result_is_the_same_for_any_number_of_processes_and_from_a_store);
    tcase_add_test(tests, budgets_hold_a_storm_back_at_no_cost);
    tcase_add_loop_test(tests, the_user_can_prefer_an_interrupt, 0, G_N_ELEMENTS(preferences));
    tcase_add_loop_test(tests, the_more_critical_vm_is_degraded_last, 0, 2);
    tcase_add_test(tests, phases_are_relied_on_only_if_they_are_fixed);
    tcase_add_test(tests, an_unmaskable_interrupt_can_make_a_design_impossible);
}
