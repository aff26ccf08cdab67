/* Keeps users' text as text in each kind of output. Every function appends to `out`. */
#ifndef IRQSIM_TRACE_ESCAPE_H
#define IRQSIM_TRACE_ESCAPE_H

#include <glib.h>

/* One field. What a spreadsheet would take for a formula gets an apostrophe before it; a plain
 * negative number does not. */
void escape_csv(GString *out, const char *text);

/* For HTML and SVG, between tags or in a quoted attribute. */
void escape_markup(GString *out, const char *text);

/* A JSON string, with its quotes. */
void escape_json(GString *out, const char *text);

/* For a terminal: control characters are spelt out. */
void escape_terminal(GString *out, const char *text);

#endif
