/* irqsim attach with the real thing, where IRQSIM_AMD_QEMU and IRQSIM_AMD_DTB say where it is. */
#include "recorded.h"

#define ATTACH "irqsim attach --qemu \"$IRQSIM_AMD_QEMU\" --dtb \"$IRQSIM_AMD_DTB\" --duration 3ms "

START_TEST(the_guest_takes_every_interrupt_of_all_16_lines)
{
    struct outcome outcome = shell(ATTACH "--json");
    assert_demo_figures(json_of(outcome));
    assert_contains(outcome.err, "generator 0x49514701\n");
    for (int line = 0; line < 16; line++)
        assert_contains(outcome.err, text_of("line %d: took 3 of 3 as ID %d\n", line,
                                             line < 8 ? 121 + line : 136 + line - 8));
}

static const struct {
    const char *code; /* its second instruction is at 0x100004 */
    const char *message;
} wrongs[] = {
    {"nop; udf 0", "at pc 0x100004: the guest took an undefined instruction"},
    {"mov x0, 0xb0000000; ldr w0, [x0]", "at pc 0x100004: the guest read 4 bytes at 0xb0000000"},
    {"mov x0, 0x1000000000000; str w0, [x0]",
     "at pc 0x100004: the guest took a data abort for address 0x1000000000000"},
    {"nop; b .", "at pc 0x100004: the guest has not touched the generator"},
    {"b 1f; 2: b 2b; 1: mov x0, 0xa0000000; mov w1, 1; str w1, [x0, 0x64]; b 2b",
     "at pc 0x100004: the guest has taken no interrupt"},
};

START_TEST(a_guest_that_goes_wrong_is_named_with_its_pc)
{
    write_file("wrong.s", text_of(".global _start\n_start: %s\n", wrongs[_i].code));
    struct outcome outcome =
        shell("aarch64-linux-gnu-gcc -nostdlib -static -Wl,-N,--build-id=none -Ttext=0x100000 "
              "wrong.s -o 'a, guest.elf' && " ATTACH "--guest 'a, guest.elf'");
    assert_contains(outcome.err, wrongs[_i].message);
    ck_assert_int_eq(outcome.status, 2);
}

void add_tests(TCase *tests)
{
    if (!g_getenv("IRQSIM_AMD_QEMU") || !g_getenv("IRQSIM_AMD_DTB"))
        skip_all("IRQSIM_AMD_QEMU and IRQSIM_AMD_DTB do not name AMD's QEMU and its device tree");
    need_program("aarch64-linux-gnu-gcc");
    tcase_add_test(tests, the_guest_takes_every_interrupt_of_all_16_lines);
    tcase_add_loop_test(tests, a_guest_that_goes_wrong_is_named_with_its_pc, 0,
                        G_N_ELEMENTS(wrongs));
}
