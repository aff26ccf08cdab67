/* A reader that leaves, as `irqsim ... | head` does. */
#include "base/output.h"
#include "support/support.h"

#include <errno.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

/* Half-way through the file `out`, a child writes to a pipe with no reader, which it has as
 * `descriptor`. If that fails with EPIPE, it finishes the file. Gives its status from waitpid. */
static int write_to_closed_pipe(int descriptor)
{
    pid_t child = fork();
    if (child == 0) {
        struct fault fault;
        int ends[2];
        signal(SIGPIPE, SIG_DFL);
        if (pipe(ends) != 0 || close(ends[0]) != 0 || dup2(ends[1], descriptor) < 0)
            _exit(1);
        struct output *output = output_open("out", &fault);
        fputs("whole", output_stream(output));
        bool refused = write(descriptor, "x", 1) < 0 && errno == EPIPE;
        _exit(refused && output_commit(output, &fault) ? 0 : 1);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    return status;
}

START_TEST(a_closed_standard_output_ends_the_process_and_leaves_nothing)
{
    int status = write_to_closed_pipe(STDOUT_FILENO);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGPIPE);
    ck_assert_str_eq(shell("ls -A").out, "");
}

START_TEST(another_closed_pipe_only_fails_the_write)
{
    ck_assert_int_eq(write_to_closed_pipe(100), 0);
    ck_assert_str_eq(read_file("out"), "whole");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_closed_standard_output_ends_the_process_and_leaves_nothing);
    tcase_add_test(tests, another_closed_pipe_only_fails_the_write);
}
