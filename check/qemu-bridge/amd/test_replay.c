/* irqsim attach joins a stand-in that says what AMD's QEMU said. */
#include "qemu-bridge/remote-port/socket.h"
#include "recorded.h"

#include <sys/socket.h>
#include <sys/wait.h>

enum {
    ALL = 100000,
    PATIENCE_MS = 60000,
};

/* Sends the file "packets", hangs up its own direction, and listens to the end. */
static _Noreturn void play(int socket)
{
    char *bytes;
    gsize size_bytes;
    if (fork() == 0) {
        char ignored[4096];
        while (read(socket, ignored, sizeof ignored) > 0)
            continue;
    } else if (g_file_get_contents("packets", &bytes, &size_bytes, NULL)) {
        send(socket, bytes, size_bytes, MSG_NOSIGNAL);
        shutdown(socket, SHUT_WR);
        wait(NULL);
    }
    _exit(0);
}

static struct outcome join(const char *address, const char *options)
{
    struct fault fault;
    struct rp_listener *listener = rp_listen(address, &fault);
    ck_assert_msg(listener != NULL, "%s", fault.text);
    pid_t player = fork();
    if (player == 0)
        play(rp_accept(listener, PATIENCE_MS, &fault));
    struct outcome outcome =
        shell("irqsim attach --connect %s %s", rp_listener_address(listener), options);
    waitpid(player, NULL, 0);
    rp_listener_close(listener);
    return outcome;
}

START_TEST(every_answer_is_the_one_that_qemu_got)
{
    write_qemu_packets("packets", ALL);
    assert_demo_figures(
        json_of(join("unix:link", text_of("--duration 3ms --json --transcript again --generator %s",
                                          _i ? "verilog" : "twin"))));
    ck_assert_str_eq(shell("diff again \"$SOURCE\"/" RECORDED " | head").out, "");
}

START_TEST(with_no_duration_the_run_ends_well_when_qemu_leaves)
{
    write_qemu_packets("packets", ALL);
    struct outcome outcome = join("tcp:0", "");
    ck_assert_int_eq(outcome.status, 0);
    assert_contains(outcome.out, "18 reads and 248 writes");
}

START_TEST(qemu_can_be_the_one_that_connects)
{
    write_qemu_packets("packets", ALL);
    pid_t player = fork();
    if (player == 0) {
        struct fault fault;
        int socket = -1;
        for (int ms = 0; ms < PATIENCE_MS && (socket = rp_connect("unix:link", &fault)) < 0; ms++)
            g_usleep(1000);
        play(socket);
    }
    assert_demo_figures(json_of(shell("irqsim attach --listen unix:link --duration 3ms --json")));
    waitpid(player, NULL, 0);
    ck_assert(!g_file_test("link", G_FILE_TEST_EXISTS));
}

START_TEST(a_qemu_that_leaves_early_fails_the_run_and_keeps_the_transcript)
{
    write_qemu_packets("packets", 20);
    struct outcome outcome = join("unix:link", "--duration 3ms --transcript part");
    ck_assert_int_eq(outcome.status, 3);
    assert_contains(outcome.err, "hung up");
    ck_assert_str_eq(shell("grep -c '^Q>P' part").out, "20\n");
}

START_TEST(a_peer_that_speaks_something_else_is_refused)
{
    write_file("packets", "{\"QMP\": {\"version\": {}, \"capabilities\": []}}\r\n");
    struct outcome outcome = join("unix:link", "");
    ck_assert_int_eq(outcome.status, 3);
    assert_contains(outcome.err, "remote-port");
}

START_TEST(a_qemu_that_never_comes_is_not_waited_for_for_ever)
{
    struct outcome outcome = shell("irqsim attach --listen unix:link --timeout 20ms");
    ck_assert_int_eq(outcome.status, 3);
    ck_assert(!g_file_test("link", G_FILE_TEST_EXISTS));
}

void add_tests(TCase *tests)
{
    int generators = HAVE_VERILOG ? 2 : 1;
    tcase_add_loop_test(tests, every_answer_is_the_one_that_qemu_got, 0, generators);
    tcase_add_test(tests, with_no_duration_the_run_ends_well_when_qemu_leaves);
    tcase_add_test(tests, qemu_can_be_the_one_that_connects);
    tcase_add_test(tests, a_qemu_that_leaves_early_fails_the_run_and_keeps_the_transcript);
    tcase_add_test(tests, a_peer_that_speaks_something_else_is_refused);
    tcase_add_test(tests, a_qemu_that_never_comes_is_not_waited_for_for_ever);
}
