#include "samples.h"
#include "scenario/edit.h"

static const struct policy plain = {.name = "designed"};

static const char *edit(const struct scenario *scenario, const struct policy *policy,
                        const char *comment, const char *path)
{
    struct fault fault;
    g_autofree char *text = scenario_with_policy(scenario, policy, comment, path, &fault);
    ck_assert_msg(text != NULL, "%s", fault.text);
    return text_of("%s", text);
}

START_TEST(the_policy_is_added_and_nothing_else_changes)
{
    const char *text = text_of("# caf\u00e9\n%s\n# the end", sample("small.scn"));
    const struct scenario *scenario = load(text, NULL);
    struct policy policy = scenario->policies[0];
    policy.name = "designed";
    ck_assert_str_eq(edit(scenario, &policy, "Why.\n\nAnd how.\n", "y.scn"),
                     text_of("# caf\u00e9\n%s"
                             "  # Why.\n  #\n  # And how.\n"
                             "  designed:\n"
                             "    kind: irq-coloring\n"
                             "    period: 5ms\n"
                             "    fail_safe: system\n"
                             "    masked: defer\n"
                             "    modes:\n"
                             "      other:\n"
                             "        - {budget: 1000, mask: [video]}\n"
                             "\n# the end",
                             sample("small.scn")));
}

START_TEST(every_kind_of_policy_reads_back)
{
    const struct scenario *scenario = load_file(source_path("check/compat/format1.scn"), NULL);
    struct policy policy;
    memcpy(&policy, &scenario->policies[_i], sizeof policy);
    policy.name = "<b>&\"x: #";
    const struct scenario *result = load(edit(scenario, &policy, NULL, "x.scn"), NULL);
    const struct policy *read = &result->policies[scenario->policy_count];
    size_t start = offsetof(struct policy, kind);
    ck_assert_str_eq(read->name, policy.name);
    ck_assert(memcmp((const char *)read + start, (char *)&policy + start, sizeof policy - start) ==
              0);
}

START_TEST(designing_again_replaces_the_policy_and_its_comment)
{
    const char *first = edit(load(sample("small.scn"), NULL), &plain, "First.", "x.scn");
    ck_assert_str_eq(edit(load(first, NULL), &plain, "Second.", "x.scn"),
                     text_of("%s  # Second.\n  designed: {kind: none}\n", sample("small.scn")));
}

static const char *const layouts[] = {
    "duration: 1s\nvms: {a: {criticality: QM, cpus: [0]}}",
    "duration: 1s\npolicies:\nvms: {a: {criticality: QM, cpus: [0]}}\n",
    "duration: 1s\npolicies: {}\nvms: {a: {criticality: QM, cpus: [0]}}\n",
    "duration: 1s\nvms: {a: {criticality: QM, cpus: [0]}}\ndescription: |\n  text\n\n...\n",
    "duration: 1s\nvms: {a: {criticality: QM, cpus: [0]}}\npolicies: {none: {kind: none}, # c\n }",
    "{\"duration\": \"1s\", \"vms\": {\"a\": {\"criticality\": \"QM\", \"cpus\": [0]}}}",
};

START_TEST(any_layout_keeps_its_default_policy_first)
{
    const struct scenario *result =
        load(edit(load(layouts[_i], NULL), &plain, "Why.", "x.scn"), NULL);
    ck_assert_uint_eq(result->policy_count, 2);
    ck_assert_str_eq(result->policies[0].name, "none");
    ck_assert_str_eq(result->policies[1].name, "designed");
}

START_TEST(overrides_are_written_in_without_touching_aliases)
{
    const struct scenario *scenario =
        load(sample("anchors.scn"),
             OVERRIDES("vms.other.irqs.a.period=5ms", "vms.other.cpus=[1, 2]", "seed=9",
                       "policies.guard.period=2ms", "platform.cpu.clock=1GHz", "description=null"));
    const char *text = edit(scenario, &plain, NULL, "x.scn");
    assert_contains(text, "line: 0 # the camera");
    const struct scenario *result = load(text, NULL);
    const struct scenario_irq *irqs = result->vms[1].irqs;
    ck_assert(irqs[0].period_ns == 5000000 && irqs[1].period_ns == 2000000);
    ck_assert(result->policies[0].period_ns == 2000000 && result->policies[1].period_ns == 1000000);
    ck_assert(result->vms[1].cpus == 6 && result->seed == 9 && result->description[0] == '\0');
    ck_assert_uint_eq(result->platform.cpu_hz, 1000000000);
}

START_TEST(paths_work_from_the_new_place)
{
    shell("mkdir -p in out/deep; touch in/a.elf in/a.rec; echo 'parameters:' > in/p.yaml");
    write_file("in/x.scn", "duration: 1s\nplatform: p.yaml\nvms:\n"
                           "  a: {criticality: QM, cpus: [0], guest: a.elf}\n"
                           "  b: {criticality: QM, cpus: [1], irqs: {i: {source: sgi, work: [\n"
                           "      {op: replay, file: a.rec}]}}}\n");
    const char *text = edit(load_file("in/x.scn", NULL), &plain, NULL, "out/deep/y.scn");
    assert_contains(text, "platform: ../../in/p.yaml\n");
    assert_contains(text, "guest: ../../in/a.elf}");
    assert_contains(text, "file: ../../in/a.rec}");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_policy_is_added_and_nothing_else_changes);
    tcase_add_loop_test(tests, every_kind_of_policy_reads_back, 0, 6);
    tcase_add_test(tests, designing_again_replaces_the_policy_and_its_comment);
    tcase_add_loop_test(tests, any_layout_keeps_its_default_policy_first, 0, G_N_ELEMENTS(layouts));
    tcase_add_test(tests, overrides_are_written_in_without_touching_aliases);
    tcase_add_test(tests, paths_work_from_the_new_place);
}
