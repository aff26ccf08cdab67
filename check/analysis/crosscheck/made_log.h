/* A small scenario, and the log that a board would print for it, worked out by hand.
 *
 * In each of two 5 ms periods the sixth `net` interrupt masks it. The counter runs at 100 MHz. */
#ifndef IRQSIM_CHECK_ANALYSIS_CROSSCHECK_MADE_LOG_H
#define IRQSIM_CHECK_ANALYSIS_CROSSCHECK_MADE_LOG_H

#include <glib.h>
#include <stdint.h>

extern const char made_scenario[];

/* The lines without their tag, number, hash and checksum. The critical job takes `mode_0_ticks` in
 * mode 0 and `mode_1_ticks` in mode 1, where the model has 10000 and a little. */
GString *made_lines(unsigned mode_0_ticks, unsigned mode_1_ticks);

/* The hash of one of the scenario's policies. */
uint32_t made_hash(const char *policy);

/* Numbers and checksums each line, with zlib. A line "-" takes a number and is left out. The
 * caller frees the result with g_free. */
char *made_log(const char *lines, uint32_t hash);

#endif
