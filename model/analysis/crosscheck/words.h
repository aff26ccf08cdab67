/* The sentences and the table that the text and the page share. The caller frees each result. */
#ifndef IRQSIM_ANALYSIS_CROSSCHECK_WORDS_H
#define IRQSIM_ANALYSIS_CROSSCHECK_WORDS_H

#include "analysis/crosscheck/crosscheck.h"
#include "base/table.h"

char *words_of_verdict(const struct crosscheck *check);

/* What the log held, and what was missing from it. */
char *words_of_log(const struct crosscheck *check);

/* NULL for a table, which has no decisions. */
char *words_of_logic(const struct crosscheck *check);

char *words_of_timing(const struct crosscheck *check);

/* `good` and `bad` go in front of the judgements. */
struct table *timing_table(const struct crosscheck *check, const char *good, const char *bad);

/* "QEMU" or "board"; not to be freed. */
const char *name_of_origin(const struct crosscheck *check);

#endif
