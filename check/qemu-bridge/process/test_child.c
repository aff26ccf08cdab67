#include "qemu-bridge/process/child.h"
#include "support/support.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    PATIENCE_MS = 60000
};

static struct child *start(const char *script, unsigned time_limit_s, int inherited)
{
    const char *argv[] = {"bash", "-c", script, NULL};
    struct fault fault = {0};
    struct child *child = child_start(&(struct child_options){.argv = argv,
                                                              .inherited = &inherited,
                                                              .inherited_count = inherited > 0,
                                                              .time_limit_s = time_limit_s},
                                      &fault);
    ck_assert_msg(child, "%s", fault.text);
    return child;
}

static const struct {
    const char *script;
    unsigned time_limit_s;
    const char *ending;
} endings[] = {
    {"echo out; echo err >&2; exit 3", 60, "exited with status 3: out\nerr"},
    {"cat", 60, "exited with status 0"},
    {"kill -9 $$", 60, "was killed by signal 9"},
    {"trap '' TERM; exec sleep 60", 1, "reached its time limit of 1 s"},
};

START_TEST(its_ending_is_told)
{
    struct child *child = start(endings[_i].script, endings[_i].time_limit_s, 0);
    ck_assert(child_wait(child, PATIENCE_MS));
    ck_assert_str_eq(child_ending(child), endings[_i].ending);
    child_stop(child);
}

START_TEST(a_missing_program_is_named)
{
    const char *argv[] = {"./absent", NULL};
    struct fault fault;
    ck_assert_ptr_null(child_start(&(struct child_options){.argv = argv}, &fault));
    ck_assert_str_eq(fault.text, "cannot run ./absent: no such program");
}

/* The pipe ends when the last process that holds it has gone. */
START_TEST(it_does_not_outlive_a_parent_that_stops_it_or_is_killed)
{
    int ends[2];
    char byte;
    ck_assert_int_eq(pipe2(ends, O_CLOEXEC), 0);
    pid_t parent = fork();
    if (parent == 0) {
        struct child *child =
            start(text_of("trap '' TERM; echo >&%d; exec sleep 1000", ends[1]), 1000, ends[1]);
        if (read(ends[0], &byte, 1) == 1 && _i)
            child_stop(child);
        raise(SIGKILL);
    }
    close(ends[1]);
    ck_assert_int_eq(waitpid(parent, NULL, 0), parent);
    ck_assert_int_eq(read(ends[0], &byte, 1), 0);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, its_ending_is_told, 0, G_N_ELEMENTS(endings));
    tcase_add_test(tests, a_missing_program_is_named);
    tcase_add_loop_test(tests, it_does_not_outlive_a_parent_that_stops_it_or_is_killed, 0, 2);
}
