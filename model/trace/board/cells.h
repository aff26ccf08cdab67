/* Splits a line of a table that someone else printed into cells, and reads their numbers. */
#ifndef IRQSIM_TRACE_BOARD_CELLS_H
#define IRQSIM_TRACE_BOARD_CELLS_H

#include <glib.h>
#include <stdbool.h>

enum {
    MAX_CELLS = 1024
};

/* The separators, in the order to try them. Runs of tabs or of spaces count as one. */
#define CELL_SEPARATORS ";\t,| "

/* Cells are trimmed and lose their double quotes; an empty last one is left out. The
 * array owns them. A line with over MAX_CELLS gives that many and one more. */
GPtrArray *cells_split(const char *text, char separator);

enum cell {
    CELL_TEXT,
    CELL_NUMBER,    /* 91, -9.1e1, 0x5b, 91,5 */
    CELL_AMBIGUOUS, /* 1,234 or 1.234.567 */
};

enum cell cell_read(const char *cell, double *number);

#endif
