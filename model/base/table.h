/* A text table whose columns line up, also with accents and wide characters. */
#ifndef IRQSIM_BASE_TABLE_H
#define IRQSIM_BASE_TABLE_H

#include <stdbool.h>
#include <stdio.h>

struct table;

/* The headings end with NULL. One that starts with ">" makes its column right-aligned. */
struct table *table_new(const char *heading, ...) __attribute__((sentinel));

/* Adds a column, before the first cell. */
void table_column(struct table *table, const char *heading);

/* Cells fill each row from the left, and then start the next. */
void table_cell(struct table *table, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Leaves the rest of a row that has been started empty. */
void table_end_row(struct table *table);

/* Prints the table, each line after `indent` spaces, and frees it. */
void table_finish(struct table *table, FILE *stream, unsigned indent);

/* For showing a table another way. The headings are row 0; cells have been made printable. */
unsigned table_columns(const struct table *table);
unsigned table_rows(const struct table *table);
const char *table_at(const struct table *table, unsigned row, unsigned column);
bool table_is_right(const struct table *table, unsigned column);
void table_free(struct table *table);

#endif
