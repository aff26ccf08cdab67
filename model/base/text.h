/* Reads a user's text file whole, however their editor saved it.
 *
 * The result is UTF-8 with "\n" line ends, no byte-order mark and no NUL inside. The input may be
 * UTF-8, UTF-16 or Windows-1252, with any line ends. The caller frees results with g_free. */
#ifndef IRQSIM_BASE_TEXT_H
#define IRQSIM_BASE_TEXT_H

#include "base/fault.h"

#include <stddef.h>

/* Notes the file as an input of this command (base/inputs.h). It may be a pipe. */
char *text_read(const char *path, size_t limit_bytes, struct fault *fault);

/* The same for bytes in memory. `name` stands for them in messages. */
char *text_decode(const char *name, const char *bytes, size_t size_bytes, struct fault *fault);

/* Past one character of UTF-8. GLib's macro for this casts away const. */
const char *text_next(const char *text);

/* Any bytes as one line of UTF-8 that a terminal only shows: control characters become "\x1b". */
char *text_printable(const char *text);

#endif
