/* Reads a text file of any length a line at a time, in bounded memory. It takes the same encodings
 * and line ends as base/text.h. */
#ifndef IRQSIM_BASE_LINES_H
#define IRQSIM_BASE_LINES_H

#include "base/fault.h"

#include <stddef.h>

enum {
    MAX_LINE_BYTES = 1 << 20
};

struct line {
    char *text; /* UTF-8 without its line end; the caller may change it, until the next line */
    size_t length;
    bool ended;   /* false for a last line with no line end */
    bool had_nul; /* NUL bytes were left out of it: noise on a serial line, or not a text file */
    struct place place;
};

struct lines;

/* Notes the file as an input of this command (base/inputs.h). It may be a pipe. */
struct lines *lines_open(const char *path, struct fault *fault);

/* The bytes must outlive the reader. `name` stands for them in messages. */
struct lines *lines_of_memory(const char *name, const void *bytes, size_t size_bytes);

/* False at the end, where the fault's status is STATUS_DONE, and on a failure. */
bool lines_next(struct lines *lines, struct line *line, struct fault *fault);

/* How much has been read, from 0 to 1; 0 for a pipe. */
double lines_fraction(const struct lines *lines);

void lines_close(struct lines *lines);

#endif
