#include "base/output_directory.h"

#include "base/cleanup.h"
#include "base/inputs.h"
#include "base/output.h"

#include <errno.h>
#include <glib.h>
#include <signal.h>
#include <string.h>

struct output_directory {
    char *path;
    char *staging;
    GPtrArray *names;
};

/* Files can be renamed from there to anywhere below it, which is the same file system. */
static char *nearest_existing(const char *path)
{
    char *current = g_canonicalize_filename(path, NULL);
    while (!g_file_test(current, G_FILE_TEST_EXISTS) && strcmp(current, "/") != 0) {
        g_autofree char *child = current;
        current = g_path_get_dirname(child);
    }
    return current;
}

struct output_directory *output_directory_open(const char *path, struct fault *fault)
{
    if (path[0] == '\0') {
        fault_set(fault, STATUS_INPUT, "the name of the output directory is empty");
        return NULL;
    }
    g_autofree char *home = nearest_existing(path);
    g_autofree char *staging = g_build_filename(home, ".irqsim-partial-XXXXXX", NULL);
    if (g_mkdtemp(staging) == NULL) {
        fault_errno(fault, errno, path, "write");
        return NULL;
    }
    cleanup_add_path(staging);
    struct output_directory *directory = g_new(struct output_directory, 1);
    *directory = (struct output_directory){g_strdup(path), g_steal_pointer(&staging),
                                           g_ptr_array_new_with_free_func(g_free)};
    return directory;
}

static char *staged_path(const struct output_directory *directory, unsigned index)
{
    return g_strdup_printf("%s/%u", directory->staging, index);
}

static char *final_path(const struct output_directory *directory, unsigned index)
{
    return g_build_filename(directory->path, directory->names->pdata[index], NULL);
}

bool output_directory_write(struct output_directory *directory, const char *name, const void *bytes,
                            size_t size_bytes, struct fault *fault)
{
    g_autofree char *staged = staged_path(directory, directory->names->len);
    g_ptr_array_add(directory->names, g_strdup(name));
    if (output_write(staged, bytes, size_bytes, fault))
        return true;
    /* The user knows the file by the name that it was to have. */
    g_autofree char *path = final_path(directory, directory->names->len - 1);
    size_t skipped = g_str_has_prefix(fault->text, staged) ? strlen(staged) : 0;
    return fault_set(fault, fault->status, "%s%s", path, fault->text + skipped);
}

static bool may_replace(const struct output_directory *directory, unsigned index,
                        struct fault *fault)
{
    g_autofree char *path = final_path(directory, index);
    if (g_file_test(path, G_FILE_TEST_IS_DIR))
        return fault_errno(fault, EISDIR, path, "write");
    return inputs_protect(path, fault);
}

static bool make_parent(const struct output_directory *directory, unsigned index,
                        struct fault *fault)
{
    g_autofree char *path = final_path(directory, index);
    g_autofree char *parent = g_path_get_dirname(path);
    return g_mkdir_with_parents(parent, 0777) == 0 || fault_errno(fault, errno, parent, "write");
}

static bool move(const struct output_directory *directory, unsigned index, struct fault *fault)
{
    g_autofree char *staged = staged_path(directory, index);
    g_autofree char *path = final_path(directory, index);
    return rename(staged, path) == 0 || fault_errno(fault, errno, path, "write");
}

static bool for_each_file(const struct output_directory *directory,
                          bool (*action)(const struct output_directory *, unsigned, struct fault *),
                          struct fault *fault)
{
    for (unsigned i = 0; i < directory->names->len; i++)
        if (!action(directory, i, fault))
            return false;
    return true;
}

bool output_directory_commit(struct output_directory *directory, struct fault *fault)
{
    /* Ctrl-C waits for the moves, so that it cannot leave old files mixed with new. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    bool done = for_each_file(directory, may_replace, fault) &&
                for_each_file(directory, make_parent, fault) &&
                for_each_file(directory, move, fault);
    output_directory_discard(directory);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return done;
}

void output_directory_discard(struct output_directory *directory)
{
    if (directory == NULL)
        return;
    cleanup_remove_path(directory->staging);
    g_ptr_array_unref(directory->names);
    g_free(directory->staging);
    g_free(directory->path);
    g_free(directory);
}
