#include "qemu-bridge/process/child.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    OUTPUT_BYTES = 600,
    POLL_US = 500,
    STOP_LIMIT_MS = 2000,
    SIGNALLED = 128,
    CANNOT_RUN = 127,
};

/* To timeout(1) this signal means that the time is up: it kills its command and waits for it. */
#define TIME_IS_UP SIGALRM

struct child {
    pid_t process; /* timeout(1), which leads the group */
    int printed;   /* a file in memory, so that the child never waits for a reader */
    unsigned time_limit_s;
    int64_t started_us;
    bool ended;
    bool timed_out;
    int status;
    char output[OUTPUT_BYTES + 1];
    char ending[OUTPUT_BYTES + 64];
};

static _Noreturn void become(char **argv, const struct child_options *options, int printed,
                             pid_t parent)
{
    sigset_t none;
    sigemptyset(&none);
    for (int number = 1; number < NSIG; number++)
        signal(number, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
    if (prctl(PR_SET_PDEATHSIG, TIME_IS_UP) != 0 || getppid() != parent)
        _exit(CANNOT_RUN);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(options->output ? options->output : printed, STDOUT_FILENO);
    dup2(printed, STDERR_FILENO);
    for (size_t i = 0; i < options->inherited_count; i++)
        fcntl(options->inherited[i], F_SETFD, 0);
    execv(argv[0], argv);
    _exit(CANNOT_RUN);
}

static char *find_program(const char *name, struct fault *fault)
{
    char *path = g_find_program_in_path(name);
    if (!path)
        fault_set(fault, STATUS_ENVIRONMENT, "cannot run %s: no such program", name);
    return path;
}

static char **command_line(const struct child_options *options, struct fault *fault)
{
    g_autofree char *program = find_program(options->argv[0], fault);
    g_autofree char *timeout = program ? find_program("timeout", fault) : NULL;
    if (!timeout)
        return NULL;
    g_autofree char *limit = g_strdup_printf("%u", options->time_limit_s);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add_many(builder, timeout, "--foreground", "-s", "KILL", "-k", "1", limit,
                            program, NULL);
    for (const char *const *word = options->argv + 1; *word; word++)
        g_strv_builder_add(builder, *word);
    return g_strv_builder_end(builder);
}

struct child *child_start(const struct child_options *options, struct fault *fault)
{
    g_auto(GStrv) argv = command_line(options, fault);
    if (!argv)
        return NULL;
    int64_t started_us = g_get_monotonic_time();
    pid_t parent = getpid();
    int printed = memfd_create("irqsim-child-output", MFD_CLOEXEC);
    pid_t process = printed < 0 ? -1 : fork();
    if (process == 0)
        become(argv, options, printed, parent);
    if (process < 0) {
        fault_set(fault, STATUS_ENVIRONMENT, "cannot run %s: %s", options->argv[0],
                  g_strerror(errno));
        if (printed >= 0)
            close(printed);
        return NULL;
    }
    setpgid(process, process);
    struct child *child = g_new0(struct child, 1);
    child->process = process;
    child->printed = printed;
    child->time_limit_s = options->time_limit_s;
    child->started_us = started_us;
    return child;
}

/* Leaves it to be reaped, so that its group's number stays ours until child_stop. */
static bool has_ended(struct child *child)
{
    siginfo_t info = {0};
    if (child->ended)
        return true;
    if (waitid(P_PID, (id_t)child->process, &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
        info.si_pid == 0)
        return false;
    int64_t lived_s = (g_get_monotonic_time() - child->started_us) / G_USEC_PER_SEC;
    child->ended = true;
    child->status = info.si_code == CLD_EXITED ? info.si_status : SIGNALLED + info.si_status;
    child->timed_out = child->status == SIGNALLED + SIGKILL && child->time_limit_s > 0 &&
                       lived_s >= child->time_limit_s;
    return true;
}

bool child_wait(struct child *child, int timeout_ms)
{
    int64_t deadline_us = g_get_monotonic_time() + (int64_t)timeout_ms * 1000;
    while (!has_ended(child)) {
        if (g_get_monotonic_time() >= deadline_us)
            return false;
        g_usleep(POLL_US);
    }
    return true;
}

static const char *last_output(struct child *child)
{
    off_t end = lseek(child->printed, 0, SEEK_END);
    ssize_t got = pread(child->printed, child->output, OUTPUT_BYTES, MAX(0, end - OUTPUT_BYTES));
    child->output[MAX(0, got)] = '\0';
    return g_strstrip(child->output);
}

const char *child_ending(struct child *child)
{
    const char *output = last_output(child);
    const char *colon = *output ? ": " : "";
    if (child->timed_out)
        g_snprintf(child->ending, sizeof child->ending, "reached its time limit of %u s",
                   child->time_limit_s);
    else if (child->status > SIGNALLED)
        g_snprintf(child->ending, sizeof child->ending, "was killed by signal %d%s%s",
                   child->status - SIGNALLED, colon, output);
    else
        g_snprintf(child->ending, sizeof child->ending, "exited with status %d%s%s", child->status,
                   colon, output);
    return child->ending;
}

void child_stop(struct child *child)
{
    if (!child)
        return;
    kill(child->process, TIME_IS_UP);
    kill(child->process, SIGCONT);
    child_wait(child, STOP_LIMIT_MS);
    kill(-child->process, SIGKILL);
    while (waitpid(child->process, NULL, 0) < 0 && errno == EINTR)
        continue;
    close(child->printed);
    g_free(child);
}
