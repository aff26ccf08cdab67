#include "base/inputs.h"
#include "base/output.h"
#include "base/output_directory.h"
#include "support/support.h"

#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

static struct fault fault;

static const char *listing(void)
{
    return shell("find . -mindepth 1 | LC_ALL=C sort").out;
}

START_TEST(the_old_file_stays_until_the_commit)
{
    write_file("out", "old");
    struct output *output = output_open("out", &fault);
    fputs("new", output_stream(output));
    fflush(output_stream(output));
    ck_assert_str_eq(read_file("out"), "old");
    ck_assert(output_commit(output, &fault));
    ck_assert_str_eq(read_file("out"), "new");
    ck_assert_str_eq(listing(), "./out\n");
}

START_TEST(a_write_that_fails_part_way_leaves_the_old_file)
{
    static const char bytes[1 << 21];
    write_file("out", "old");
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){1 << 20, RLIM_INFINITY});
    ck_assert(!output_write("out", bytes, sizeof bytes, &fault));
    ck_assert_int_eq(fault.status, STATUS_ENVIRONMENT);
    ck_assert_str_eq(read_file("out"), "old");
    ck_assert_str_eq(listing(), "./out\n");
}

START_TEST(a_full_disk_is_the_environment)
{
    ck_assert(!output_write("/dev/full", "x", 1, &fault));
    ck_assert_int_eq(fault.status, STATUS_ENVIRONMENT);
    assert_contains(fault.text, "No space left");
}

static const int signals[] = {SIGINT, SIGTERM, SIGHUP};

START_TEST(a_signal_leaves_nothing_behind)
{
    pid_t child = fork();
    if (child == 0) {
        signal(signals[_i], SIG_DFL);
        fputs("half", output_stream(output_open("out", &fault)));
        output_directory_write(output_directory_open("set", &fault), "a", "a", 1, &fault);
        raise(signals[_i]);
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == signals[_i]);
    ck_assert_str_eq(listing(), "");
}

static const char *const other_names[] = {"in", "./in", "sub/../in", "symbolic", "hard"};

START_TEST(an_input_is_not_replaced_under_any_of_its_names)
{
    shell("printf input > in; mkdir sub; ln -s in symbolic; ln in hard");
    inputs_note("in");
    ck_assert(!output_write(other_names[_i], "x", 1, &fault));
    ck_assert_int_eq(fault.status, STATUS_INPUT);
    ck_assert_str_eq(read_file(other_names[_i]), "input");
}

START_TEST(two_outputs_cannot_have_one_name)
{
    struct output *first = output_open("out", &fault);
    ck_assert_ptr_null(output_open("./out", &fault));
    output_discard(first);
    ck_assert_str_eq(listing(), "");
}

START_TEST(a_link_and_the_permissions_are_kept)
{
    shell("printf old > target; chmod 640 target; ln -s target link");
    ck_assert(output_write("link", "new", 3, &fault));
    ck_assert_str_eq(shell("readlink link; stat -c %%a target; cat target").out,
                     "target\n640\nnew");
}

START_TEST(a_directory_gets_all_of_its_files_or_none)
{
    shell("mkdir set; printf input > set/b");
    inputs_note("set/b");
    struct output_directory *directory = output_directory_open("set", &fault);
    ck_assert(output_directory_write(directory, "a", "a", 1, &fault));
    ck_assert(output_directory_write(directory, "b", "b", 1, &fault));
    ck_assert(!output_directory_commit(directory, &fault));
    ck_assert_str_eq(listing(), "./set\n./set/b\n");

    directory = output_directory_open("set", &fault);
    ck_assert(output_directory_write(directory, "deep/a", "a", 1, &fault));
    ck_assert(output_directory_commit(directory, &fault));
    ck_assert_str_eq(listing(), "./set\n./set/b\n./set/deep\n./set/deep/a\n");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_old_file_stays_until_the_commit);
    tcase_add_test(tests, a_write_that_fails_part_way_leaves_the_old_file);
    tcase_add_test(tests, a_full_disk_is_the_environment);
    tcase_add_loop_test(tests, a_signal_leaves_nothing_behind, 0, G_N_ELEMENTS(signals));
    tcase_add_loop_test(tests, an_input_is_not_replaced_under_any_of_its_names, 0,
                        G_N_ELEMENTS(other_names));
    tcase_add_test(tests, two_outputs_cannot_have_one_name);
    tcase_add_test(tests, a_link_and_the_permissions_are_kept);
    tcase_add_test(tests, a_directory_gets_all_of_its_files_or_none);
}
