/* A line of a capture, taken as the headings of a table. */
#ifndef IRQSIM_TRACE_BOARD_HEADINGS_H
#define IRQSIM_TRACE_BOARD_HEADINGS_H

#include "base/fault.h"

#include <glib.h>

enum {
    MAX_COLUMNS = 64 /* that are wanted at once */
};

struct headings {
    struct place place;
    char separator;
    bool stamped; /* it starts with a bare timestamp, and so will its rows */
    size_t count; /* of cells; 0 if there are no headings */
    size_t wanted[MAX_COLUMNS];
    size_t wanted_count;
    bool repeats_a_name;
};

/* Whether the line has each of `names`, in any letter case. Numbers pass for headings only where
 * they count up by one. */
bool headings_find(const char *text, const char *const *names, struct headings *headings);

/* The cells of a line under these headings. */
GPtrArray *headings_split(const struct headings *headings, const char *text);

#endif
