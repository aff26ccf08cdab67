/* A summary's JSON as tables for a terminal. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_TEXT_H
#define IRQSIM_ANALYSIS_SUMMARY_TEXT_H

#include "base/table.h"

#include <glib.h>
#include <jansson.h>

/* Shows the "spread" too, where the summary has one. */
void summary_print(const json_t *summary, FILE *stream);

/* Names come from users' files, so these three show control characters and do not send them. */
void print_line(FILE *stream, const char *format, ...) G_GNUC_PRINTF(2, 3);
void print_wrapped(FILE *stream, const char *text);

/* Prints a blank line, the heading and the table, or nothing if it has no rows. Frees the table. */
void print_table(FILE *stream, const char *heading, struct table *table);

#endif
