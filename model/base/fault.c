#include "base/fault.h"

#include <errno.h>
#include <glib.h>
#include <stdarg.h>
#include <string.h>

bool fault_set(struct fault *fault, enum status status, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    fault->status = status;
    g_strlcpy(fault->text, text, sizeof fault->text);
    return false;
}

bool fault_at(struct fault *fault, struct place place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    if (place.line == 0)
        return fault_set(fault, STATUS_INPUT, "%s: %s", place.file, text);
    return fault_set(fault, STATUS_INPUT, "%s:%u:%u: %s", place.file, place.line,
                     MAX(place.column, 1U), text);
}

bool fault_prefix(struct fault *fault, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *prefix = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return fault_set(fault, fault->status, "%s: %s", prefix, fault->text);
}

bool fault_errno(struct fault *fault, int error, const char *path, const char *action)
{
    bool wrong_path = error == ENOENT || error == ENOTDIR || error == EISDIR || error == ELOOP ||
                      error == ENAMETOOLONG || (error == EACCES && strcmp(action, "read") == 0);
    return fault_set(fault, wrong_path ? STATUS_INPUT : STATUS_ENVIRONMENT, "%s: cannot %s: %s",
                     path, action, strerror(error));
}
