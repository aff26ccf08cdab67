/* Writes CSV (RFC 4180, with "\n" line ends) in which users' text stays text in a spreadsheet. */
#ifndef IRQSIM_BASE_CSV_H
#define IRQSIM_BASE_CSV_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* Start one as `struct csv csv = {.stream = stream}`. */
struct csv {
    FILE *stream;
    bool in_row;
};

/* Text that a spreadsheet would take for a formula gets an apostrophe in front. */
void csv_text(struct csv *csv, const char *text);
void csv_count(struct csv *csv, uint64_t value);

/* To ten significant digits. NaN and infinity leave the field empty. */
void csv_real(struct csv *csv, double value);
void csv_end_row(struct csv *csv);

#endif
