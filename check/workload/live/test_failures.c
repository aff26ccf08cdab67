/* Each failure ends with a message that names the VM and the cause, and leaves nothing behind. */
#include "cosim.h"

#include <signal.h>

#define RUN "env TMPDIR=$PWD/tmp IRQSIM_QEMU=./qemu irqsim run test.scn --trace tmp/run.trace"

/* A stand-in for QEMU that notes its process id first. */
static void use_qemu(const char *script)
{
    write_file("qemu", text_of("#!/bin/sh\necho $$ > pid.new && mv pid.new pid\n%s\n", script));
    ck_assert_int_eq(shell("chmod +x qemu && mkdir tmp").status, 0);
}

static void use_real_qemu(void)
{
    use_qemu("exec qemu-system-aarch64 \"$@\"");
}

/* A process that is a zombie has ended, and only waits for init. */
static void assert_nothing_is_left(void)
{
    ck_assert_str_eq(shell("ls -A tmp").out, "");
    ck_assert_int_eq(shell("timeout 60 sh -c 'while grep -qs \"^State:.[^Z]\" /proc/$(cat "
                           "pid)/status; do sleep 0.1; done'")
                         .status,
                     0);
}

static void assert_fails(struct outcome outcome, int status, const char *cause)
{
    assert_contains(outcome.err, "VM 'vm'");
    assert_contains(outcome.err, cause);
    ck_assert_int_eq(outcome.status, status);
}

static const struct {
    const char *code;
    const char *cause;
} bad_guests[] = {
    {"nop; b .", "spins with interrupts masked at pc 0x20000004 (in _start)"},
    {"adr x1, 2f; 1: ldr x0, [x1]; cbz x0, 1b; 2: .quad 0",
     "has spun for 5ms with interrupts masked at pc 0x20000004"},
    {"mov x1, #0xff000000; 1: ldr w0, [x1, #0x2c]; tbnz w0, #1, 1b",
     "has spun for 5ms with interrupts masked at pc 0x20000004"},
    {START_TIMER "1: wfi; b 1b", "spins with interrupts masked at pc 0x2000002c"},
    {START_TIMER "msr daifclr, #2; b .",
     "took an interrupt at pc 0x2000002c (in _start), and has no vectors"},
    {"nop; udf #0", "faulted on an undefined instruction at pc 0x20000004"},
    {"adr x0, 1f; msr vbar_el1, x0; mov x0, #1; ldxr x0, [x0]; .balign 2048; 1: .skip 0x200; b .",
     "faulted on a data abort for the misaligned address 0x1 at pc 0x2000000c"},
    {"mrs x0, sctlr_el1; orr x0, x0, #1; mov x1, #0x80; orr x1, x1, #0x10; msr tcr_el1, x1; msr "
     "sctlr_el1, x0; isb",
     "faulted on an instruction abort"},
    {"mov x0, #0x30000000; blr x0",
     "runs outside its RAM at pc 0x30000000, with 0x20000008 in x30"},
    {"mov x0, #0x21000000; str x0, [x0]",
     "writes 8B at 0x21000000 at pc 0x20000004 (in _start), and the model has nothing there"},
    {"mov x0, #0x9000000; ldp x0, x1, [x0]", "reads 0x9000000, which is not RAM"},
    {"mov x0, #0xa0000000; ldr w0, [x0]", "only to lines that are in this VM's 'irqs'"},
    {"msr cntvct_el0, x0", "writes S3_3_C14_C0_2 at pc 0x20000000"},
    {"nop; brk #1000", "hit a breakpoint"},
    {"b 1f; 1: .word 0xd53be040",
     "at pc 0x20000004 (in _start), which its ELF file does not mark as code"},
};

START_TEST(a_guest_that_goes_wrong_is_named_with_its_pc)
{
    use_real_qemu();
    assemble(bad_guests[_i].code);
    write_scenario("guest.elf", "10ms", "");
    bool is_silent = strstr(bad_guests[_i].code, "sctlr") != NULL;
    assert_fails(shell("%s " RUN, is_silent ? "IRQSIM_QEMU_TIMEOUT=3s" : ""), 2,
                 bad_guests[_i].cause);
    assert_nothing_is_left();
}

/* It reads the counter, so it is not taken to be spinning. */
START_TEST(a_guest_that_never_takes_its_interrupt_is_stopped)
{
    assemble(START_TIMER "1: mov x0, #1 << 16; 2: .rept 100; nop; .endr; subs x0, x0, #1; b.ne 2b; "
                         "mrs x0, cntvct_el0; b 1b");
    write_scenario("guest.elf", "10s", "");
    assert_fails(shell("irqsim run test.scn"), 2, "has kept an interrupt waiting for 250ms");
}

static const struct {
    const char *command;
    const char *cause;
} bad_files[] = {
    {": > guest.elf", "not an ELF file"},
    {"cp guest.s guest.elf", "not an ELF file"},
    {"printf '\\076' | dd of=guest.elf bs=1 seek=18 conv=notrunc", "not for little-endian aarch64"},
    {"truncate -s 122 guest.elf", "cut short"},
    {"aarch64-linux-gnu-gcc -c guest.s -o guest.elf", "nothing to load"},
    {"aarch64-linux-gnu-gcc -nostdlib -pie guest.s -o guest.elf", "a Linux program"},
    {"aarch64-linux-gnu-ld -n -Ttext=0x20000000 -e 0x100 guest.o -o guest.elf",
     "entry point is outside"},
    {"aarch64-linux-gnu-ld -n -Ttext=0x80000000 guest.o -o guest.elf", "must end by 0x80000000"},
    {"aarch64-linux-gnu-ld -n -Ttext=0x20100000 guest.o -o guest.elf", "give it 'memory: 2MiB'"},
};

START_TEST(a_wrong_file_is_refused_before_qemu_starts)
{
    use_real_qemu();
    assemble("nop; nop; b .");
    write_scenario("guest.elf", "1ms", ", memory: 1MiB");
    ck_assert_int_eq(
        shell("aarch64-linux-gnu-as guest.s -o guest.o && %s", bad_files[_i].command).status, 0);
    struct outcome outcome = shell(RUN);
    assert_fails(outcome, 2, bad_files[_i].cause);
    assert_contains(outcome.err, "test.scn:4:");
    ck_assert_str_eq(shell("irqsim check test.scn").err, outcome.err);
    ck_assert(!g_file_test("pid", G_FILE_TEST_EXISTS));
}

static const struct {
    const char *script;
    const char *cause;
} bad_qemus[] = {
    {"echo 'plugin requires API version 1' >&2; exit 1",
     "exited with status 1: plugin requires API version 1; co-simulation needs"},
    {"trap '' TERM; exec sleep 1000",
     "does not answer: the remote-port peer has been silent for 1 s"},
};

START_TEST(a_qemu_that_does_not_link_up_is_noticed)
{
    use_qemu(bad_qemus[_i].script);
    write_scenario("critical.elf", "1ms", "");
    assert_fails(shell("%s " RUN, _i ? "IRQSIM_QEMU_TIMEOUT=1s" : ""), 3, bad_qemus[_i].cause);
    assert_nothing_is_left();
}

START_TEST(a_missing_qemu_names_its_package)
{
    write_scenario("critical.elf", "1ms", "");
    assert_fails(shell("IRQSIM_QEMU=./absent irqsim run test.scn"), 3, "qemu-system-arm");
}

static const struct {
    const char *kill;
    int status;
    const char *cause;
} mishaps[] = {
    {"kill -KILL $(cat pid)", 3, "was killed by signal 9"},
    {"kill -STOP $(cat pid)", 3, "does not answer"},
    {"kill -INT $irqsim", 128 + SIGINT, NULL},
    {"kill -KILL $irqsim; rm -f tmp/.irqsim-partial-*", 128 + SIGKILL, NULL},
};

/* The trace grows once the run is under way. */
START_TEST(a_run_that_is_struck_midway_ends)
{
    use_real_qemu();
    write_scenario(test_guest("tally"), "1000s",
                   ", irqs: {line: {source: pl, line: 0, period: 100us}}");
    struct outcome outcome =
        shell("IRQSIM_QEMU_TIMEOUT=5s env --default-signal=INT " RUN " & irqsim=$!\n"
              "until [ -n \"$(find tmp -type f -size +8k)\" ]; do kill -0 $irqsim || exit 99; "
              "sleep 0.1; done\n"
              "%s; wait $irqsim",
              mishaps[_i].kill);
    ck_assert_int_eq(outcome.status, mishaps[_i].status);
    if (mishaps[_i].cause) {
        assert_fails(outcome, 3, mishaps[_i].cause);
        assert_contains(outcome.err, "last seen at pc 0x2000");
    }
    assert_nothing_is_left();
}

void add_tests(TCase *tests)
{
    need_cosimulation();
    tcase_add_loop_test(tests, a_guest_that_goes_wrong_is_named_with_its_pc, 0,
                        G_N_ELEMENTS(bad_guests));
    tcase_add_test(tests, a_guest_that_never_takes_its_interrupt_is_stopped);
    tcase_add_loop_test(tests, a_wrong_file_is_refused_before_qemu_starts, 0,
                        G_N_ELEMENTS(bad_files));
    tcase_add_loop_test(tests, a_qemu_that_does_not_link_up_is_noticed, 0, G_N_ELEMENTS(bad_qemus));
    tcase_add_test(tests, a_missing_qemu_names_its_package);
    tcase_add_loop_test(tests, a_run_that_is_struck_midway_ends, 0, G_N_ELEMENTS(mishaps));
}
