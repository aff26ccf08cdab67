#include "base/output.h"

#include "base/cleanup.h"
#include "base/inputs.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    BUFFER_BYTES = 1 << 16,
    MAX_LINKS = 40,
};

struct output {
    char *path;      /* as the user gave it */
    char *target;    /* with links followed; NULL when written directly */
    char *temporary; /* or NULL */
    int descriptor;
    int error; /* of the first write that failed, which stdio would forget */
    FILE *stream;
    char buffer[BUFFER_BYTES];
};

static GSList *open_targets;

static bool names_descriptor(const char *path, int descriptor)
{
    struct stat named;
    struct stat open;
    return stat(path, &named) == 0 && fstat(descriptor, &open) == 0 &&
           named.st_dev == open.st_dev && named.st_ino == open.st_ino;
}

bool output_is_stdout(const char *path)
{
    return strcmp(path, "-") == 0 ||
           (strcmp(path, "/dev/null") != 0 && names_descriptor(path, STDOUT_FILENO));
}

static ssize_t write_all(void *cookie, const char *bytes, size_t size_bytes)
{
    struct output *output = cookie;
    for (size_t done = 0; done < size_bytes && output->error == 0;) {
        ssize_t written = write(output->descriptor, bytes + done, size_bytes - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno != EINTR)
            output->error = errno;
    }
    return output->error == 0 ? (ssize_t)size_bytes : 0;
}

/* Unlike realpath, it also follows a link to a file that is not there yet. */
static char *follow_links(const char *path)
{
    char *current = g_strdup(path);
    for (unsigned links = 0;; links++) {
        g_autofree char *directory = g_path_get_dirname(current);
        g_autofree char *name = g_path_get_basename(current);
        g_autofree char *link = g_file_read_link(current, NULL);
        g_free(current);
        if (link == NULL || links == MAX_LINKS) {
            char real[PATH_MAX];
            return g_build_filename(realpath(directory, real) ? real : directory, name, NULL);
        }
        current = link[0] == '/' ? g_strdup(link) : g_build_filename(directory, link, NULL);
    }
}

static int open_temporary(struct output *output, const struct stat *existing)
{
    g_autofree char *directory = g_path_get_dirname(output->target);
    char *temporary = g_build_filename(directory, ".irqsim-partial-XXXXXX", NULL);
    int descriptor = g_mkstemp_full(temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        g_free(temporary);
        return -1;
    }
    output->temporary = temporary;
    cleanup_add_path(temporary);
    if (existing != NULL)
        fchmod(descriptor, existing->st_mode & 0777);
    return descriptor;
}

static int open_descriptor(struct output *output)
{
    const char *path = output->path;
    struct stat status;
    if (output_is_stdout(path)) {
        fflush(stdout);
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    }
    if (names_descriptor(path, STDERR_FILENO))
        return fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0);
    bool exists = stat(path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode))
        return open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT || g_str_has_suffix(path, "/"))
        return -1;
    output->target = follow_links(path);
    return open_temporary(output, exists ? &status : NULL);
}

struct output *output_open(const char *path, struct fault *fault)
{
    if (path[0] == '\0') {
        fault_set(fault, STATUS_INPUT, "the name of the output is empty");
        return NULL;
    }
    if (!inputs_protect(path, fault))
        return NULL;
    struct output *output = g_new0(struct output, 1);
    output->path = g_strdup(path);
    output->descriptor = open_descriptor(output);
    if (output->descriptor < 0) {
        fault_errno(fault, errno, path, "write");
    } else if (g_slist_find_custom(open_targets, output->target, (GCompareFunc)g_strcmp0)) {
        fault_set(fault, STATUS_INPUT, "%s: two outputs have this name; give each its own", path);
    } else {
        if (output->target != NULL)
            open_targets = g_slist_prepend(open_targets, output->target);
        output->stream = fopencookie(output, "w", (cookie_io_functions_t){.write = write_all});
        setvbuf(output->stream, output->buffer, _IOFBF, sizeof output->buffer);
        return output;
    }
    output_discard(output);
    return NULL;
}

FILE *output_stream(struct output *output)
{
    return output->stream;
}

bool output_check(const struct output *output, struct fault *fault)
{
    return output->error == 0 || fault_errno(fault, output->error, output->path, "write");
}

static bool put_in_place(struct output *output, struct fault *fault)
{
    /* Checked again, because the command may have read the file since it opened the output. */
    if (!inputs_protect(output->path, fault))
        return false;
    if (rename(output->temporary, output->target) != 0)
        return fault_errno(fault, errno, output->path, "write");
    cleanup_forget_path(output->temporary);
    g_clear_pointer(&output->temporary, g_free);
    return true;
}

bool output_commit(struct output *output, struct fault *fault)
{
    fflush(output->stream);
    if (close(output->descriptor) != 0 && output->error == 0)
        output->error = errno;
    output->descriptor = -1;
    bool done =
        output_check(output, fault) && (output->temporary == NULL || put_in_place(output, fault));
    output_discard(output);
    return done;
}

void output_discard(struct output *output)
{
    if (output == NULL)
        return;
    output->error = ECANCELED; /* so that closing the stream writes nothing more */
    if (output->stream != NULL)
        fclose(output->stream);
    if (output->descriptor >= 0)
        close(output->descriptor);
    if (output->temporary != NULL)
        cleanup_remove_path(output->temporary);
    open_targets = g_slist_remove(open_targets, output->target);
    g_free(output->temporary);
    g_free(output->target);
    g_free(output->path);
    g_free(output);
}

bool output_write(const char *path, const void *bytes, size_t size_bytes, struct fault *fault)
{
    struct output *output = output_open(path, fault);
    if (output == NULL)
        return false;
    if (size_bytes > 0)
        fwrite(bytes, 1, size_bytes, output->stream);
    return output_commit(output, fault);
}
