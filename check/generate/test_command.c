/* What `irqsim generate` writes, and what it refuses. */
#include "support/support.h"

#define CASES "\"$SOURCE\"/check/rtm/qemu/cases/"

static void generate(const char *arguments)
{
    struct outcome outcome = shell("irqsim generate %s", arguments);
    ck_assert_msg(outcome.status == 0, "%s", outcome.err);
}

START_TEST(the_rtm_is_the_simulators_byte_for_byte)
{
    generate(CASES "two-lines.scn -o out");
    ck_assert_int_eq(shell("diff -r -x CMakeLists.txt \"$SOURCE/rtm\" out/rtm").status, 0);
}
END_TEST

START_TEST(vms_get_their_cpus_colors_interrupts_and_pages)
{
    generate(CASES "four-vms.scn --policy static -o out");
    const char *body = strstr(read_file("out/config.c"), "/* body */");
    ck_assert_ptr_nonnull(body);
    body = text_of("%.*s", (int)(strstr(body, "/* logger */") - body), body);
    assert_contains(body, ".cpu_affinity = 0x4,");
    assert_contains(body, ".colors = 0x20,");
    assert_contains(body, ".interrupt_num = 1, .interrupts = (irqid_t[]){136}");
    assert_contains(body, "{.pa = 0xa0008000, .va = 0xa0008000, .size = 0x1000}");
    assert_contains(read_file("out/table.c"),
                    ".line = 8, .control = 0x3, .start_cycles = 70000, .period_cycles = 200000");
}
END_TEST

START_TEST(free_cpus_get_idle_guests)
{
    json_t *result = json_of(shell("irqsim generate " CASES "two-lines.scn -o out --json"));
    ck_assert_double_eq(number_at(result, "idle_guests"), 2);
    assert_contains(read_file("out/config.c"), ".vmlist_size = 4,");
    assert_contains(read_file("out/config.c"), "VM_IMAGE(image3, \"idle.bin\")");
}
END_TEST

START_TEST(the_boards_directory_has_no_workaround_for_qemu)
{
    generate(CASES "two-lines.scn -o board");
    generate(CASES "two-lines.scn --target zcu102 -o qemu");
    const char *search = "grep -rlE 'psci_cpu_on|smmu|MDCR_EL2_TPM|qemu_pmu' %s";
    ck_assert_str_eq(shell(search, "board").out, "");
    assert_contains(shell(search, "qemu").out, "machine/qemu.c");
}
END_TEST

START_TEST(options_size_the_buffers_and_remove_the_window)
{
    generate(CASES "two-lines.scn --records 77 --handlers 88 --endless -o out");
    assert_contains(read_file("out/table.c"), ".record_capacity = 77,");
    assert_contains(read_file("out/table.c"), ".window_ns = 0,");
    assert_contains(read_file("out/guests/described1.c"), ".job_capacity = 88,");
}
END_TEST

START_TEST(a_name_cannot_end_its_comment)
{
    write_file("s.scn", "duration: 1ms\nvms: {'a*/ x \\': {criticality: QM, cpus: [0]}}\n"
                        "policies: {'$(shell p)*/': {kind: none}}\n");
    generate("s.scn -o out");
    assert_contains(read_file("out/config.c"), "/* a___x__ */");
    assert_contains(read_file("out/config.mk"), "policy __shell_p___:");
}
END_TEST

static const struct {
    const char *arguments;
    const char *message;
} refusals[] = {
    {"counters.scn --target virt --set policies.memguard.event=bus_access",
     "counts bus_access, which QEMU's PMU does not"},
    {"two-lines.scn --set hypervisor.kind=none", "there is no Bao to configure"},
    {"two-lines.scn --set vms.noisy.guest=\"$PWD/text\"", "this is not an ELF file"},
    {"two-lines.scn --set \"vms.noisy.background=[{op: replay, file: $PWD/text}]\"",
     "a recording runs only in the model"},
    {"two-lines.scn --set 'vms.noisy.background=[{op: copy, size: 800MiB}]'", "1536MiB"},
    {"two-lines.scn --set hypervisor.colors=[7]", "when it colors its own memory"},
    {"two-lines.scn --target board", "zcu104"},
    {"two-lines.scn --policy grade", "graded"},
};

START_TEST(a_refusal_says_why_and_leaves_nothing)
{
    write_file("text", "no program\n");
    struct outcome outcome = shell("irqsim generate " CASES "%s -o out", refusals[_i].arguments);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, refusals[_i].message);
    ck_assert_str_eq(shell("ls -A").out, "text\n");
}
END_TEST

START_TEST(the_scenario_is_not_overwritten)
{
    struct outcome outcome = shell("mkdir out; cp " CASES "two-lines.scn out/table.c; "
                                   "irqsim generate out/table.c -o out");
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(read_file("out/table.c"), "duration: 500ms");
}
END_TEST

/* A guest knows CPUs 2 and 3 as its 0 and 1, and its second SGI has ID 1. */
START_TEST(a_raise_step_names_the_guests_own_cpus_and_its_lines)
{
    write_file("raise.scn",
               "duration: 10ms\n"
               "vms:\n"
               "  only:\n"
               "    criticality: QM\n"
               "    cpus: [2, 3]\n"
               "    irqs:\n"
               "      first: {source: sgi, period: 1ms, work: [{op: raise, irqs: [far, a, b]}]}\n"
               "      far: {source: sgi, cpu: 3}\n"
               "      a: {source: pl, line: 1}\n"
               "      b: {source: pl, line: 9}\n");
    generate("raise.scn -o out");
    const char *program = read_file("out/guests/described0.c");
    assert_contains(program, "guest_send_sgi(1, 0x2);");
    assert_contains(program, "work_raise_lines(0x202);");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_rtm_is_the_simulators_byte_for_byte);
    tcase_add_test(tests, vms_get_their_cpus_colors_interrupts_and_pages);
    tcase_add_test(tests, a_raise_step_names_the_guests_own_cpus_and_its_lines);
    tcase_add_test(tests, free_cpus_get_idle_guests);
    tcase_add_test(tests, the_boards_directory_has_no_workaround_for_qemu);
    tcase_add_test(tests, options_size_the_buffers_and_remove_the_window);
    tcase_add_test(tests, a_name_cannot_end_its_comment);
    tcase_add_loop_test(tests, a_refusal_says_why_and_leaves_nothing, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, the_scenario_is_not_overwritten);
}
