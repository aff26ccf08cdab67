/* Compiles all of a generated directory that needs no header of Bao's. */
#include "support/support.h"

#define CASES "\"$SOURCE\"/check/rtm/qemu/cases/"

static const char *const tables[] = {"steps.scn", "four-vms.scn --policy qos-job",
                                     "counters.scn --set policies.memguard.per=cpu"};

START_TEST(the_table_as_c_has_the_models_hash)
{
    json_t *result = json_of(shell("irqsim generate " CASES "%s -o out --json", tables[_i]));
    write_file("main.c", "#include <stdio.h>\n#include \"table.c\"\nint main(void) {\n"
                         "printf(\"%08x\", rtm_crc32(rtm_run.table, sizeof table)); }\n");
    struct outcome built = shell("cc -std=c11 -pedantic-errors -Wall -Wextra -Werror -Iout "
                                 "-Iout/rtm/include main.c out/rtm/core/console.c && ./a.out");
    ck_assert_msg(built.status == 0, "%s", built.err);
    ck_assert_str_eq(built.out, json_string_value(json_at(result, "table_hash")));
}
END_TEST

/* The loops are as long as the scenario says: 5 instructions by the platform, and 20 by a step. */
START_TEST(a_guest_builds_with_the_loops_that_were_described)
{
    struct outcome built = shell("irqsim generate " CASES "steps.scn -o out && "
                                 "make -C out/guests described0.bin");
    ck_assert_msg(built.status == 0, "%s", built.err);
    const char *code = shell("aarch64-linux-gnu-objdump --disassemble=irq0 --no-show-raw-insn "
                             "out/guests/described0.elf | awk 'NF > 1 {printf \"%%s \", $2}'")
                           .out;
    assert_contains(code, " strb add nop subs b.ne ");
    assert_contains(code, " ldrh add nop subs b.ne ");
    assert_contains(code,
                    " ldr add str add nop nop nop nop nop nop nop nop nop nop nop nop nop nop "
                    "subs b.ne ");
    assert_contains(code, " ldp ldp ldp ldp stp stp stp stp add add subs b.ne ");
    assert_contains(code, " ic dsb isb ");
}
END_TEST

START_TEST(a_users_guest_becomes_what_objcopy_makes_of_it)
{
    const char *generate = "irqsim generate " CASES "fighter.scn -o out --set vms.rogue.guest=";
    struct outcome outcome =
        shell("cp \"$BUILD/check/rtm/qemu/fighter.elf\" . && "
              "aarch64-linux-gnu-objcopy -O binary fighter.elf flat && "
              "%s\"$PWD/fighter.elf\" && cmp -n $(wc -c < flat) flat out/guests/own1.bin",
              generate);
    ck_assert_msg(outcome.status == 0, "%s%s", outcome.out, outcome.err);
    outcome = shell(
        "aarch64-linux-gnu-objcopy --change-addresses 0x1000 fighter.elf && %s\"$PWD/fighter.elf\"",
        generate);
    ck_assert_int_eq(outcome.status, 2);
    assert_contains(outcome.err, "loaded and entered at 0x20000000");
}
END_TEST

void add_tests(TCase *tests)
{
    need_program("aarch64-linux-gnu-gcc");
    need_program("make");
    tcase_add_loop_test(tests, the_table_as_c_has_the_models_hash, 0, G_N_ELEMENTS(tables));
    tcase_add_test(tests, a_guest_builds_with_the_loops_that_were_described);
    tcase_add_test(tests, a_users_guest_becomes_what_objcopy_makes_of_it);
}
