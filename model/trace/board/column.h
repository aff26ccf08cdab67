/* One column of a table that a user's own guest printed, out of a raw console capture.
 *
 * A block is a line of headings that has the column, and the rows under it. A row has as many
 * cells as the headings, and numbers where most of the block's rows do. Other text is passed over.
 */
#ifndef IRQSIM_TRACE_BOARD_COLUMN_H
#define IRQSIM_TRACE_BOARD_COLUMN_H

#include "base/lines.h"

#include <glib.h>
#include <stdint.h>

struct column {
    GArray *values; /* of double, in the log's order; the caller frees it, also after a failure */
    uint64_t blocks;
    uint64_t damaged_rows;
    uint64_t other_rows; /* under headings without the column */
};

/* `names` ends with NULL. With several, a row's value is their sum. Refuses a log with no value. */
bool column_read(struct lines *lines, const char *path, const char *const *names,
                 struct column *column, struct fault *fault);

#endif
