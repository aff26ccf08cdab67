/* A live capture, with this test as the board at the other end of a pseudo-terminal. */
#include "running.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

struct session {
    int board;
    const char *device;
    GPid irqsim;
};

static struct session open_board(void)
{
    struct session session = {.board = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)};
    ck_assert(session.board >= 0 && grantpt(session.board) == 0 && unlockpt(session.board) == 0);
    session.device = text_of("%s", ptsname(session.board));
    write_file("made.scn", made_scenario);
    return session;
}

/* Returns once irqsim has set the line up, which it shows by typing to the board. */
static struct session start(const char *options)
{
    struct session session = open_board();
    const char *command = text_of("exec '%s' crosscheck made.scn %s --send 's\\r' %s >out 2>err",
                                  build_path("irqsim"), session.device, options);
    char *arguments[] = {"/bin/sh", "-c", (char *)command, NULL};
    ck_assert(g_spawn_async(NULL, arguments, NULL, G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL,
                            &session.irqsim, NULL));
    char typed[3] = "";
    ck_assert_int_eq(read(session.board, typed, 2), 2);
    ck_assert_str_eq(typed, "s\r");
    return session;
}

static void print(const struct session *session, const char *text)
{
    ck_assert_int_eq(write(session->board, text, strlen(text)), strlen(text));
}

/* Waits until irqsim has taken all that was printed. A poll makes the kernel pass it on first. */
static void drain(const struct session *session)
{
    GPollFD device = {open(session->device, O_RDONLY | O_NOCTTY), G_IO_IN, 0};
    while (g_poll(&device, 1, 0) > 0)
        g_usleep(1000);
    close(device.fd);
}

static int finish(const struct session *session)
{
    int status = 0;
    ck_assert_int_eq(waitpid(session->irqsim, &status, 0), session->irqsim);
    ck_assert(WIFEXITED(status));
    return WEXITSTATUS(status);
}

START_TEST(a_run_is_saved_raw_and_then_judged)
{
    struct session session = start("--save raw.log --baud 921600");
    struct termios settings;
    ck_assert_int_eq(tcgetattr(session.board, &settings), 0);
    ck_assert_uint_eq(cfgetispeed(&settings), B921600);
    const char *log = log_of(10000, 10000, NULL, NULL);
    /* The end of an earlier run must not end the capture. */
    const char *stale = strstr(log, "irqsim1 77 ");
    const char *boot = "\033[2JU-Boot\r\n\x11\x13\x03\xff\r\n";
    print(&session, stale);
    drain(&session);
    print(&session, boot);
    print(&session, log);
    ck_assert_int_eq(finish(&session), 0);
    ck_assert_str_eq(read_file("raw.log"), text_of("%s%s%s", stale, boot, log));
    assert_contains(read_file("out"), "Identical: 8 decisions");
    ck_assert_int_eq(tcgetattr(session.board, &settings), 0);
    ck_assert(settings.c_lflag & ICANON);
}
END_TEST

START_TEST(a_table_ends_when_the_line_falls_quiet)
{
    struct session session =
        start("--column time --unit us --metric steer.tick.execution --quiet 300ms");
    print(&session, "time\r\n99\r\n101\r\n");
    ck_assert_int_eq(finish(&session), 0);
    assert_contains(read_file("out"), "2 samples in 1 block");
    ck_assert_str_eq(shell("cat capture-*.log").out, "time\r\n99\r\n101\r\n");
}
END_TEST

START_TEST(what_came_is_kept_when_the_capture_is_cut)
{
    struct session session = start("--save raw.log");
    const char *part = text_of("%.2000s", log_of(10000, 10000, NULL, NULL));
    print(&session, part);
    drain(&session);
    if (_i == 0)
        kill(session.irqsim, SIGINT);
    else
        close(session.board);
    ck_assert_int_eq(finish(&session), 1);
    ck_assert_str_eq(read_file("raw.log"), part);
    assert_contains(read_file("err"), _i == 0 ? "Interrupted" : "The device has gone");
    assert_contains(read_file("out"), "INCONCLUSIVE");
}
END_TEST

START_TEST(a_silent_board_times_out_and_leaves_no_file)
{
    struct session session = start("--save raw.log --timeout 50ms");
    ck_assert_int_eq(finish(&session), 3);
    assert_contains(read_file("err"), "nothing came");
    ck_assert_str_eq(shell("ls -A").out, "err\nmade.scn\nout\n");
}
END_TEST

START_TEST(a_device_that_cannot_be_used_is_refused)
{
    struct session session = open_board();
    assert_contains(shell("irqsim crosscheck made.scn %s --baud 12", session.device).err,
                    "use a standard rate");
    assert_contains(shell("irqsim crosscheck made.scn %s --save made.scn", session.device).err,
                    "made.scn");
    ck_assert_int_eq(flock(open(session.device, O_RDONLY | O_NOCTTY), LOCK_EX), 0);
    assert_contains(shell("irqsim crosscheck made.scn %s", session.device).err,
                    "another program has it open");
    assert_contains(shell("irqsim crosscheck made.scn /dev/null").err,
                    "neither a log nor a serial");
    ck_assert_str_eq(read_file("made.scn"), made_scenario);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_run_is_saved_raw_and_then_judged);
    tcase_add_test(tests, a_table_ends_when_the_line_falls_quiet);
    tcase_add_loop_test(tests, what_came_is_kept_when_the_capture_is_cut, 0, 2);
    tcase_add_test(tests, a_silent_board_times_out_and_leaves_no_file);
    tcase_add_test(tests, a_device_that_cannot_be_used_is_refused);
}
