/* Finds the numbered, checksummed lines of rtm/console.h in whatever text surrounds them. */
#ifndef IRQSIM_TRACE_BOARD_CONSOLE_LINE_H
#define IRQSIM_TRACE_BOARD_CONSOLE_LINE_H

#include "rtm/console.h"

enum console_find {
    CONSOLE_NONE,      /* the rest of the text holds no such line */
    CONSOLE_DAMAGED,   /* one starts, but fails its checksum */
    CONSOLE_NEWER,     /* whole, in a later version of the format */
    CONSOLE_MALFORMED, /* its checksum is right, but not its fields */
    CONSOLE_WHOLE,
};

struct console_line {
    uint64_t number;
    uint32_t table_hash;
    enum rtm_line kind; /* RTM_LINE_KINDS for a word that a later release has added */
    uint64_t fields[RTM_LINE_FIELDS];
};

/* Moves `*text` past what it finds, since a lost line end leaves two in one line of a capture. */
enum console_find console_line_find(const char **text, struct console_line *line);

#endif
