#include "explore/runner/pool.h"

#include "base/cleanup.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

struct child {
    pid_t process;
    size_t task;
    GString *answer;
};

/* The first `count` of both arrays are running. */
struct children {
    struct child *list;
    struct pollfd *pipes;
    size_t count;
};

static unsigned usable_cores(void)
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) == 0)
        return (unsigned)CPU_COUNT(&cores);
    return g_get_num_processors();
}

/* SIGTERM and not SIGKILL, so that the child removes its half-written files and stops its QEMU. */
static void die_with(pid_t parent)
{
    if (signal(SIGTERM, SIG_DFL) == SIG_ERR)
        _exit(STATUS_ENVIRONMENT);
    cleanup_install();
    sigset_t terminate;
    sigemptyset(&terminate);
    sigaddset(&terminate, SIGTERM);
    sigprocmask(SIG_UNBLOCK, &terminate, NULL);
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != parent)
        _exit(STATUS_ENVIRONMENT);
}

static G_NORETURN void be_child(const struct pool *pool, size_t task, pid_t parent, int pipe_end)
{
    die_with(parent);
    json_t *answer = pool->work(pool->context, task);
    FILE *stream = fdopen(pipe_end, "w");
    bool sent = stream && json_dumpf(answer, stream, JSON_COMPACT) == 0 && fflush(stream) == 0;
    _exit(sent ? STATUS_DONE : STATUS_ENVIRONMENT);
}

static bool start(const struct pool *pool, struct children *children, size_t task)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    pid_t parent = getpid();
    pid_t process = fork();
    if (process == 0) {
        close(ends[0]);
        be_child(pool, task, parent, ends[1]);
    }
    int reason = errno;
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        errno = reason;
        return false;
    }
    children->list[children->count] = (struct child){process, task, g_string_new(NULL)};
    children->pipes[children->count++] = (struct pollfd){.fd = ends[0], .events = POLLIN};
    return true;
}

/* Takes the child off the list, and gives its wait status. */
static int reap(struct children *children, size_t index)
{
    int status = 0;
    close(children->pipes[index].fd);
    while (waitpid(children->list[index].process, &status, 0) < 0 && errno == EINTR) {
    }
    g_string_free(children->list[index].answer, true);
    children->count--;
    children->list[index] = children->list[children->count];
    children->pipes[index] = children->pipes[children->count];
    return status;
}

static bool finish(const struct pool *pool, struct children *children, size_t index,
                   struct fault *fault)
{
    const struct child *child = &children->list[index];
    size_t task = child->task;
    json_t *answer = json_loadb(child->answer->str, child->answer->len, 0, NULL);
    int status = reap(children, index);
    char death[80];
    if (WIFSIGNALED(status))
        snprintf(death, sizeof death, "was ended by signal %d (%s)", WTERMSIG(status),
                 strsignal(WTERMSIG(status)));
    else
        snprintf(death, sizeof death, "ended with status %d", WEXITSTATUS(status));
    return pool->done(pool->context, task, answer, death, fault);
}

static bool listen_once(const struct pool *pool, struct children *children, struct fault *fault)
{
    if (poll(children->pipes, children->count, -1) < 0)
        return errno == EINTR ||
               fault_set(fault, STATUS_ENVIRONMENT, "cannot wait for results: %s", strerror(errno));
    for (size_t i = children->count; i-- > 0;) {
        if (!children->pipes[i].revents)
            continue;
        char bytes[1 << 16];
        ssize_t size = read(children->pipes[i].fd, bytes, sizeof bytes);
        if (size > 0)
            g_string_append_len(children->list[i].answer, bytes, size);
        else if ((size == 0 || errno != EINTR) && !finish(pool, children, i, fault))
            return false;
    }
    return true;
}

bool pool_run(const struct pool *pool, size_t task_count, struct fault *fault)
{
    size_t width = pool->width ? pool->width : usable_cores();
    width = MIN(width, task_count);
    struct children children = {g_new0(struct child, width), g_new0(struct pollfd, width), 0};
    fflush(NULL); /* or a child that calls exit() would write our buffers a second time */

    bool ok = true;
    for (size_t next = 0; ok && (next < task_count || children.count > 0);) {
        while (next < task_count && children.count < width && start(pool, &children, next))
            next++;
        /* Out of processes or descriptors, the pool goes on with as many as it could get. */
        ok = children.count > 0 ? listen_once(pool, &children, fault)
                                : fault_set(fault, STATUS_ENVIRONMENT, "cannot start a process: %s",
                                            strerror(errno));
    }
    for (size_t i = 0; i < children.count; i++)
        kill(children.list[i].process, SIGTERM);
    while (children.count > 0)
        reap(&children, 0);
    g_free(children.list);
    g_free(children.pipes);
    return ok;
}
