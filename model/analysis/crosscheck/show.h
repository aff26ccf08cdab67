/* A cross-check that has been judged: for a terminal, as JSON, and as a page. */
#ifndef IRQSIM_ANALYSIS_CROSSCHECK_SHOW_H
#define IRQSIM_ANALYSIS_CROSSCHECK_SHOW_H

#include "analysis/crosscheck/crosscheck.h"

void crosscheck_print(const struct crosscheck *check, FILE *stream);
json_t *crosscheck_json(const struct crosscheck *check);

/* To be freed with g_free. */
char *crosscheck_html(const struct crosscheck *check);

#endif
