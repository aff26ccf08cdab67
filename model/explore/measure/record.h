/* Writes what a cross-check found on the board as a measurements file, for calibration. */
#ifndef IRQSIM_EXPLORE_MEASURE_RECORD_H
#define IRQSIM_EXPLORE_MEASURE_RECORD_H

#include "analysis/crosscheck/crosscheck.h"

/* `overrides` are those that the scenario was loaded with, and `path` is where the file will be.
 * Refuses a log from QEMU, one whose logic differs, and one with no time to fit to. */
bool measurements_record(const struct crosscheck *check, const char *const *overrides,
                         const char *path, FILE *stream, struct fault *fault);

#endif
