/* Turns the encodings that editors and terminals save into UTF-8. */
#ifndef IRQSIM_BASE_ENCODING_H
#define IRQSIM_BASE_ENCODING_H

#include <glib.h>
#include <stdbool.h>

enum encoding {
    ENCODING_BYTES, /* UTF-8, Windows-1252 or a mixture */
    ENCODING_UTF16_LITTLE,
    ENCODING_UTF16_BIG,
};

/* From the start of a file. `*mark_bytes` is the length of its byte-order mark. */
enum encoding encoding_detect(const unsigned char *bytes, size_t size_bytes, size_t *mark_bytes);

/* Appends the whole characters, and gives the number of bytes that they took. */
size_t encoding_append_utf16(GString *to, const unsigned char *bytes, size_t size_bytes,
                             enum encoding encoding);

/* Whether the bytes are ASCII with no NUL, and so need no repair. */
bool encoding_is_plain(const char *bytes, size_t size_bytes);

/* Appends what is UTF-8 as it is, and any other byte as Windows-1252. Leaves out NULs. */
void encoding_append_repaired(GString *to, const char *bytes, size_t size_bytes);

#endif
