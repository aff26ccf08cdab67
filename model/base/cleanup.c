#include "base/cleanup.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

struct duty {
    char *path;
    pid_t owner;
};

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};

/* Changed only while those signals are blocked. */
static GSList *duties;

/* Made of system calls alone, because it runs in a signal handler. */
static void remove_tree(int parent, const char *name)
{
    if (unlinkat(parent, name, 0) == 0)
        return;
    int directory = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (directory < 0)
        return;
    struct dirent64 entries[4];
    ssize_t size = 0;
    while ((size = getdents64(directory, entries, sizeof entries)) > 0) {
        for (ssize_t offset = 0; offset < size;) {
            const struct dirent64 *entry = (const void *)((const char *)entries + offset);
            if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
                remove_tree(directory, entry->d_name);
            offset += entry->d_reclen;
        }
    }
    close(directory);
    unlinkat(parent, name, AT_REMOVEDIR);
}

static bool stdout_is_closed(void)
{
    int error = errno;
    struct pollfd out = {.fd = STDOUT_FILENO};
    bool closed = poll(&out, 1, 0) > 0;
    errno = error;
    return closed;
}

static void on_signal(int number)
{
    if (number == SIGXFSZ || (number == SIGPIPE && !stdout_is_closed()))
        return;
    for (const GSList *link = duties; link != NULL; link = link->next) {
        const struct duty *duty = link->data;
        if (duty->owner == getpid())
            remove_tree(AT_FDCWD, duty->path);
    }
    /* Dying of the signal, not exiting, is what stops the shell loop that started us. */
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(number);
}

static sigset_t ending_set(void)
{
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        sigaddset(&set, ending_signals[i]);
    return set;
}

/* A signal that is ignored, as under nohup, or that the program handles itself is left so. */
static void take_signal(int number)
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0 || action.sa_handler != SIG_DFL)
        return;
    action = (struct sigaction){
        .sa_handler = on_signal, .sa_mask = ending_set(), .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

void cleanup_install(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(ending_signals); i++)
        take_signal(ending_signals[i]);
    take_signal(SIGXFSZ);
}

static void change_duties(GSList *(*change)(GSList *, gpointer), struct duty *duty)
{
    sigset_t blocked = ending_set();
    sigset_t before;
    sigprocmask(SIG_BLOCK, &blocked, &before);
    duties = change(duties, duty);
    sigprocmask(SIG_SETMASK, &before, NULL);
}

void cleanup_add_path(const char *path)
{
    cleanup_install();
    struct duty *duty = g_new(struct duty, 1);
    *duty = (struct duty){g_strdup(path), getpid()};
    change_duties(g_slist_prepend, duty);
}

static GSList *drop(GSList *list, gpointer duty)
{
    return g_slist_remove(list, duty);
}

void cleanup_forget_path(const char *path)
{
    for (GSList *link = duties; link != NULL; link = link->next) {
        struct duty *duty = link->data;
        if (g_strcmp0(duty->path, path) == 0) {
            change_duties(drop, duty);
            g_free(duty->path);
            g_free(duty);
            return;
        }
    }
}

void cleanup_remove_path(const char *path)
{
    remove_tree(AT_FDCWD, path);
    cleanup_forget_path(path);
}
