#include "base/data.h"

#include <glib.h>
#include <string.h>

char *data_program_path(void)
{
    char *path = g_file_read_link("/proc/self/exe", NULL);
    /* Linux adds this once the program has been rebuilt or upgraded under a running copy. */
    if (path != NULL && g_str_has_suffix(path, " (deleted)"))
        *strrchr(path, ' ') = '\0';
    return path != NULL ? path : g_find_program_in_path("irqsim");
}

static char *find_prefix(void)
{
    char *directory = data_program_path();
    for (char *slash; directory != NULL && (slash = strrchr(directory, '/')) != NULL;) {
        *slash = '\0';
        g_autofree char *share = g_strconcat(directory, "/share/irqsim", NULL);
        if (g_file_test(share, G_FILE_TEST_IS_DIR))
            return directory;
    }
    g_free(directory);
    return NULL;
}

static char *find(const char *area, const char *relative, struct fault *fault)
{
    g_autofree char *prefix = find_prefix();
    if (prefix == NULL) {
        fault_set(fault, STATUS_ENVIRONMENT,
                  "cannot find share/irqsim above the program; run it from its build directory, "
                  "or install it with cmake --install");
        return NULL;
    }
    g_autofree char *path = g_strconcat(prefix, area, relative, NULL);
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    fault_set(fault, STATUS_ENVIRONMENT, "%s is missing; build or install irqsim again", path);
    return NULL;
}

char *data_path(const char *relative, struct fault *fault)
{
    return find("/share/irqsim/", relative, fault);
}

char *data_library_path(const char *relative, struct fault *fault)
{
    return find("/lib/irqsim/", relative, fault);
}
