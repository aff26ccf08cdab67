/* A summary's JSON as tables for a terminal. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_TEXT_H
#define IRQSIM_ANALYSIS_SUMMARY_TEXT_H

#include "base/table.h"

#include <glib.h>
#include <jansson.h>

/* Shows the "spread" too, where the summary has one. */
void summary_print(const json_t *summary, FILE *stream);

/* Each prints a blank line first, prints nothing if there are no rows or lines, and frees them. */
void print_table(FILE *stream, const char *heading, struct table *table);
void print_lines(FILE *stream, GPtrArray *lines);

#endif
