#include "base/inputs.h"

#include <glib.h>
#include <stdint.h>
#include <sys/stat.h>

static GHashTable *identities;

/* What all the names of one file have in common; NULL if it is not a regular file. */
static char *identity_of(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    return g_strdup_printf("%jx:%jx", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
}

void inputs_note(const char *path)
{
    if (identities == NULL)
        identities = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    char *identity = identity_of(path);
    if (identity != NULL)
        g_hash_table_add(identities, identity);
}

static bool is_input(const char *path)
{
    g_autofree char *identity = identity_of(path);
    return identities != NULL && identity != NULL && g_hash_table_contains(identities, identity);
}

bool inputs_protect(const char *path, struct fault *fault)
{
    return !is_input(path) ||
           fault_set(fault, STATUS_INPUT,
                     "%s: this is an input of the command; give the output another name", path);
}
