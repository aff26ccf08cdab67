/* irqsim attach starts a script in place of AMD's QEMU, which goes wrong in each way it can. */
#include "qemu-bridge/remote-port/packet.h"
#include "support/support.h"

#include <signal.h>
#include <stdio.h>

#define ATTACH "irqsim attach --qemu ./qemu --dtb tree.dtb "
#define LISTEN_TO_THE_END "exec cat <&$link >/dev/null"

static void add_packet(struct rp_packet packet)
{
    static uint8_t bytes[RP_MAX_PACKET_BYTES];
    struct fault fault;
    FILE *file = fopen("packets", "ab");
    fwrite(bytes, 1, rp_encode(&packet, bytes, &fault), file);
    fclose(file);
}

/* The script finds the descriptors of the link, the monitor and the log, and then runs `body`. */
static void write_qemu(const char *body)
{
    write_file("qemu", text_of("#!/bin/bash\necho $$ >pid\n"
                               "for word; do case $word in\n"
                               "*id=pl-rp,fd=*) link=${word##*=} ;;\n"
                               "*id=monitor,fd=*) monitor=${word##*=} ;;\n"
                               "/proc/self/fd/*) log=${word##*/} ;;\n"
                               "esac; done\n%s\n",
                               body));
    shell("chmod +x qemu; printf '\\320\\015\\376\\355pl-rp\\0' >tree.dtb");
    add_packet((struct rp_packet){RP_HELLO, .hello = {RP_MAJOR, RP_MINOR, 0}});
}

static void add_access(uint64_t address, uint32_t size_bytes, const uint64_t *written)
{
    add_packet((struct rp_packet){written ? RP_WRITE : RP_READ, .device = 9,
                                  .bus = {.address = address,
                                          .size_bytes = size_bytes,
                                          .stream_bytes = size_bytes,
                                          .data = (const uint8_t *)written}});
}

static void assert_fails(const char *command, int status, const char *message)
{
    struct outcome outcome = shell("%s", command);
    assert_contains(outcome.err, message);
    ck_assert_int_eq(outcome.status, status);
    if (g_file_test("pid", G_FILE_TEST_EXISTS))
        ck_assert_int_eq(kill((pid_t)g_ascii_strtoll(read_file("pid"), NULL, 10), 0), -1);
}

static const struct {
    const char *command;
    int status;
    const char *message;
} refusals[] = {
    {"irqsim attach", 2, "give one of --qemu"},
    {ATTACH "--listen unix:link", 2, "give one of --qemu"},
    {"irqsim attach --qemu ./qemu", 2, "--qemu needs --dtb"},
    {"irqsim attach --listen unix:link --guest a.elf", 2,
     "--guest is for a QEMU that irqsim starts"},
    {"irqsim attach --qemu ./absent --dtb tree.dtb", 3, "./absent"},
    {"irqsim attach --qemu ./qemu --dtb absent.dtb", 2, "absent.dtb"},
    {"irqsim attach --qemu ./qemu --dtb .", 2, "not a file"},
    {"irqsim attach --qemu ./qemu --dtb qemu", 2, "not a compiled device tree"},
    {"truncate -s 4 tree.dtb; " ATTACH, 2, "no remote-port link"},
    {ATTACH "--guest tree.dtb", 2, "not an ELF file"},
    {ATTACH "--duration 5", 2, "duration"},
    {ATTACH "--transcript tree.dtb", 2, "tree.dtb"},
};

START_TEST(bad_input_is_refused_before_qemu_starts)
{
    write_qemu("");
    assert_fails(refusals[_i].command, refusals[_i].status, refusals[_i].message);
    ck_assert(!g_file_test("pid", G_FILE_TEST_EXISTS));
}

START_TEST(another_qemu_is_named_with_what_it_said)
{
    write_qemu("echo '-hw-dtb: invalid option' >&2; exit 1");
    assert_fails(ATTACH, 3,
                 "takes AMD's QEMU and a SINGLE_ARCH tree; it exited with status 1: -hw-dtb");
}

START_TEST(a_qemu_that_dies_is_reported)
{
    write_qemu("cat packets >&$link; read -r <&$monitor; kill -KILL $$");
    assert_fails(ATTACH, 3, "killed by signal 9");
}

START_TEST(a_qemu_that_falls_silent_is_killed)
{
    write_qemu("cat packets >&$link; trap '' TERM; exec sleep 100");
    assert_fails(ATTACH "--timeout 1s", 3, "silent for 1 s");
}

START_TEST(ctrl_c_leaves_no_qemu_and_no_transcript)
{
    write_qemu(
        "cat packets >&$link; read -r <&$monitor; kill -INT $(cat irqsim.pid); exec sleep 100");
    ck_assert_int_ne(shell("echo $$ >irqsim.pid; exec " ATTACH "--transcript out").status, 0);
    const char *is_alive = "grep -qs '^State:.[RSD]' /proc/$(cat pid)/status";
    ck_assert_int_eq(shell("timeout 20 sh -c \"while %s; do sleep 0.01; done\"", is_alive).status,
                     0);
    ck_assert_str_eq(shell("ls -A | grep out").out, "");
}

START_TEST(a_guests_fault_is_named_with_its_pc_after_its_last_words)
{
    write_qemu("printf 'last words'; printf '%s\\n' 'Taking exception 1 [Undefined Instruction]' "
               "'...with ELR 0x20000040' >&$log; cat packets >&$link; " LISTEN_TO_THE_END);
    assert_fails(ATTACH ">console", 2, "at pc 0x20000040: the guest took an undefined instruction");
    ck_assert_str_eq(read_file("console"), "last words\n");
}

START_TEST(a_refused_access_is_named_with_its_pc)
{
    const uint64_t addresses[] = {0xa0010000, 0xa0000008, 0xa0000800};
    const char *const messages[] = {
        "read 4 bytes at 0xa0010000, but the programmable logic has only the generator",
        "read 8 bytes at 0xa0000008, but the generator takes only 4",
        "read 4 bytes at 0xa0000800, but the generator has no register there"};
    /* The guest aborts once the response, which follows a HELLO of 44 bytes, has come. */
    write_qemu("cat packets >&$link; head -c 45 <&$link >/dev/null; printf '%s\\n' "
               "'Taking exception 4 [Data Abort]' '...with ELR 0x20000040' >&$log; "
               "cat packets >&$link; " LISTEN_TO_THE_END);
    add_access(addresses[_i], _i == 1 ? 8 : 4, NULL);
    assert_fails(ATTACH, 2, text_of("at pc 0x20000040: the guest %s", messages[_i]));
}

START_TEST(a_guest_that_spins_is_named_with_its_pc)
{
    const uint64_t trigger_line_0 = 1;
    write_qemu(
        "echo ' PC=0000000020000080 X00=0' >&$monitor; cat packets >&$link; " LISTEN_TO_THE_END);
    if (_i)
        add_access(0xa0000064, 4, &trigger_line_0);
    add_packet((struct rp_packet){RP_SYNC, .time_ns = 100000000});
    assert_fails(ATTACH, 2,
                 _i ? "at pc 0x20000080: the guest has taken no interrupt, of 1 raised"
                    : "at pc 0x20000080: the guest has not touched the generator");
}

void add_tests(TCase *tests)
{
    if (!g_file_test(build_path("share/irqsim/guests/generator-demo.elf"), G_FILE_TEST_EXISTS))
        skip_all("the build had no cross compiler, and so has no guest");
    tcase_add_loop_test(tests, bad_input_is_refused_before_qemu_starts, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, another_qemu_is_named_with_what_it_said);
    tcase_add_test(tests, a_qemu_that_dies_is_reported);
    tcase_add_test(tests, a_qemu_that_falls_silent_is_killed);
    tcase_add_test(tests, ctrl_c_leaves_no_qemu_and_no_transcript);
    tcase_add_test(tests, a_guests_fault_is_named_with_its_pc_after_its_last_words);
    tcase_add_loop_test(tests, a_refused_access_is_named_with_its_pc, 0, 3);
    tcase_add_loop_test(tests, a_guest_that_spins_is_named_with_its_pc, 0, 2);
}
