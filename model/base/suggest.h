/* "Did you mean": the likely mend for a word that is not one of those allowed. */
#ifndef IRQSIM_BASE_SUGGEST_H
#define IRQSIM_BASE_SUGGEST_H

#include <stddef.h>

/* Lists of choices end with NULL. */

/* The index of the word, in any letter case and with "-" and "_" alike; or -1. */
int keyword_index(const char *word, const char *const *choices);

struct suggestion {
    char text[512];
};

/* The end of a message: "did you mean 'period'?", or else "use a, b or c". */
struct suggestion suggest(const char *word, const char *const *choices);

#endif
