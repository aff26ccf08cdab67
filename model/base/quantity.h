/* Numbers with units, read exactly and printed the same in every locale. */
#ifndef IRQSIM_BASE_QUANTITY_H
#define IRQSIM_BASE_QUANTITY_H

#include "base/fault.h"

#include <stdint.h>

/* Named for the unit that the value is held in. */
enum quantity {
    QUANTITY_COUNT,       /* 1000, 1_000, 0x80 */
    QUANTITY_BYTES,       /* 768KiB, 1.5 MiB */
    QUANTITY_NS,          /* 500us, 500 µs, 0.5ms */
    QUANTITY_PS,          /* 14.06ns */
    QUANTITY_HZ,          /* 1.2GHz */
    QUANTITY_MILLICYCLES, /* 0.64cycles */
    QUANTITY_PPM,         /* 15% is 150000 */
};

/* Returned by value, so that `quantity_exact(...).text` can stand in a call to printf. */
struct quantity_text {
    char text[40];
};

/* Refuses what is ambiguous, finer than the unit or too large. The fault gives the cause and the
 * mend, and the caller adds the place with fault_prefix. */
bool quantity_parse(enum quantity quantity, const char *text, uint64_t *value, struct fault *fault);

/* The same, and refuses a value outside the limits. */
bool quantity_parse_within(enum quantity quantity, const char *text, uint64_t least, uint64_t most,
                           uint64_t *value, struct fault *fault);

/* For files: "1.5ms", "14.06ns", "768KiB". It reads back as the same value. */
struct quantity_text quantity_exact(enum quantity quantity, uint64_t value);

/* For people, to four digits: "547.2 us", "3.823 ms", "1.5 MiB", "12.5 %"; counts as "12,345". */
struct quantity_text quantity_rounded(enum quantity quantity, double value);

#endif
