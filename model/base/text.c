#include "base/text.h"

#include "base/lines.h"
#include "base/quantity.h"

#include <glib.h>

/* Closes the reader. */
static char *join(struct lines *lines, size_t limit_bytes, struct fault *fault)
{
    GString *text = g_string_new(NULL);
    struct line line;
    while (lines_next(lines, &line, fault)) {
        g_string_append_len(text, line.text, (gssize)line.length);
        if (line.ended)
            g_string_append_c(text, '\n');
        if (line.had_nul) {
            fault_at(fault, line.place,
                     "this is not a text file (it has a NUL byte); save it as UTF-8 text");
            break;
        }
        if (text->len > limit_bytes) {
            fault_at(fault, line.place, "the file is larger than the limit of %s",
                     quantity_rounded(QUANTITY_BYTES, (double)limit_bytes).text);
            break;
        }
    }
    lines_close(lines);
    return g_string_free(text, fault->status != STATUS_DONE);
}

char *text_read(const char *path, size_t limit_bytes, struct fault *fault)
{
    struct lines *lines = lines_open(path, fault);
    return lines != NULL ? join(lines, limit_bytes, fault) : NULL;
}

char *text_decode(const char *name, const char *bytes, size_t size_bytes, struct fault *fault)
{
    return join(lines_of_memory(name, bytes, size_bytes), SIZE_MAX, fault);
}

const char *text_next(const char *text)
{
    return text + g_utf8_skip[(unsigned char)*text];
}

char *text_printable(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *printable = g_string_new(NULL);
    for (const char *next = valid; *next != '\0'; next = text_next(next)) {
        gunichar character = g_utf8_get_char(next);
        if (g_unichar_iscntrl(character))
            g_string_append_printf(printable, "\\x%02x", character);
        else if (character == 0x2028 || character == 0x2029) /* these end a line too */
            g_string_append_printf(printable, "\\u%04x", character);
        else
            g_string_append_unichar(printable, character);
    }
    return g_string_free(printable, FALSE);
}
