/* Writes HTML and SVG in which users' text stays text. */
#ifndef IRQSIM_ANALYSIS_PAGE_MARKUP_H
#define IRQSIM_ANALYSIS_PAGE_MARKUP_H

#include <glib.h>

/* As printf, but every argument is escaped, for an element's content or a quoted attribute. */
void markup(GString *out, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
