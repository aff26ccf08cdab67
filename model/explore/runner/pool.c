#include "explore/runner/pool.h"

#include "base/cleanup.h"

#include <errno.h>
#include <glib.h>
#include <malloc.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* A new process takes longer to touch its pages than a short simulation takes to run. So a child
 * is sent one task's number after another, and ends each answer with a newline to ask for more. */
enum {
    TASKS_PER_CHILD = 256, /* which bounds what a leak can cost */
    KEPT_HEAP_BYTES = 32 << 20,
};

struct child {
    pid_t process;
    size_t task;
    GString *answer;
};

/* The first `count` of both arrays are running. */
struct children {
    struct child *list;
    struct pollfd *sockets;
    size_t count;
    size_t next_task;
    size_t task_count;
};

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

static G_NORETURN void be_child(const struct pool *pool, size_t task, pid_t parent, int socket)
{
    die_with(parent);
    mallopt(M_MMAP_THRESHOLD, KEPT_HEAP_BYTES);
    mallopt(M_TRIM_THRESHOLD, KEPT_HEAP_BYTES);
    FILE *stream = fdopen(socket, "w");
    for (unsigned served = 1; stream; served++) {
        bool go_on = served < TASKS_PER_CHILD;
        json_t *answer = pool->work(pool->context, task, &go_on);
        json_dumpf(answer, stream, JSON_COMPACT);
        json_decref(answer);
        if (go_on)
            fputc('\n', stream);
        if (fflush(stream) != 0)
            break;
        if (!go_on || recv(socket, &task, sizeof task, MSG_WAITALL) != sizeof task)
            _exit(STATUS_DONE);
    }
    _exit(STATUS_ENVIRONMENT);
}

static bool start(const struct pool *pool, struct children *children)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return false;
    pid_t parent = getpid();
    pid_t process = fork();
    if (process == 0) {
        close(ends[0]);
        be_child(pool, children->next_task, parent, ends[1]);
    }
    int reason = errno;
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        errno = reason;
        return false;
    }
    children->list[children->count] =
        (struct child){process, children->next_task++, g_string_new(NULL)};
    children->sockets[children->count++] = (struct pollfd){.fd = ends[0], .events = POLLIN};
    return true;
}

/* Takes the child off the list, and gives its wait status. */
static int reap(struct children *children, size_t index)
{
    int status = 0;
    shutdown(children->sockets[index].fd, SHUT_RDWR); /* younger children have it open too */
    close(children->sockets[index].fd);
    while (waitpid(children->list[index].process, &status, 0) < 0 && errno == EINTR) {
    }
    g_string_free(children->list[index].answer, true);
    children->count--;
    children->list[index] = children->list[children->count];
    children->sockets[index] = children->sockets[children->count];
    return status;
}

static bool send_next_task(struct children *children, size_t index)
{
    size_t task = children->next_task;
    if (task == children->task_count ||
        send(children->sockets[index].fd, &task, sizeof task, MSG_NOSIGNAL) != sizeof task)
        return false;
    children->list[index].task = children->next_task++;
    g_string_truncate(children->list[index].answer, 0);
    return true;
}

/* The child has its next task before the answer is dealt with, so that it never waits for that. */
static bool finish(const struct pool *pool, struct children *children, size_t index, bool goes_on,
                   struct fault *fault)
{
    const struct child *child = &children->list[index];
    size_t task = child->task;
    json_t *answer = json_loadb(child->answer->str, child->answer->len, 0, NULL);
    int status = goes_on && send_next_task(children, index) ? 0 : reap(children, index);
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
    if (poll(children->sockets, children->count, -1) < 0)
        return errno == EINTR ||
               fault_set(fault, STATUS_ENVIRONMENT, "cannot wait for results: %s", strerror(errno));
    for (size_t i = children->count; i-- > 0;) {
        if (!children->sockets[i].revents)
            continue;
        char bytes[1 << 16];
        ssize_t size = read(children->sockets[i].fd, bytes, sizeof bytes);
        bool ended = size == 0 || (size < 0 && errno != EINTR);
        bool goes_on = size > 0 && bytes[size - 1] == '\n';
        if (size > 0)
            g_string_append_len(children->list[i].answer, bytes, size);
        if ((ended || goes_on) && !finish(pool, children, i, goes_on, fault))
            return false;
    }
    return true;
}

bool pool_run(const struct pool *pool, size_t task_count, struct fault *fault)
{
    size_t width = MAX(pool->width, 1);
    width = MIN(width, task_count);
    struct children children = {.list = g_new0(struct child, width),
                                .sockets = g_new0(struct pollfd, width),
                                .task_count = task_count};
    fflush(NULL); /* or a child that calls exit() would write our buffers a second time */

    bool ok = true;
    while (ok && (children.next_task < task_count || children.count > 0)) {
        while (children.next_task < task_count && children.count < width &&
               start(pool, &children)) {
        }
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
    g_free(children.sockets);
    return ok;
}
