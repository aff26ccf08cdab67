#include "base/fault.h"

#include <glib.h>
#include <stdarg.h>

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
