#include "base/json.h"

#include <glib.h>
#include <math.h>

void json_print(json_t *root, FILE *stream)
{
    json_dumpf(root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(15) | JSON_ENCODE_ANY);
    putc('\n', stream);
    json_decref(root);
}

json_t *json_text(const char *text)
{
    if (text == NULL)
        return json_null();
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    return json_string(valid);
}

json_t *json_count(uint64_t value)
{
    return value <= INT64_MAX ? json_integer((json_int_t)value) : json_real((double)value);
}

json_t *json_figure(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}
