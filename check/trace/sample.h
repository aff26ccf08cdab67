/* Traces for tests, made from sample.trace.
 *
 * Its VM 0 is `control`, on CPU 0, whose interrupt `tick` has a deadline of 1000 ns. VM 1 is
 * `logger`, on CPU 1, with three modes and the interrupts `a` (value 1) and `b` (value 3). */
#ifndef IRQSIM_CHECK_TRACE_SAMPLE_H
#define IRQSIM_CHECK_TRACE_SAMPLE_H

#include "support/support.h"

/* The whole sample, changed by a script for `sed -E`. */
void write_sample(const char *path, const char *edit);

/* Its header, changed likewise, and then these events, with ";" between lines. */
void write_trace(const char *path, const char *edit, const char *events);

/* Names that mean something in HTML, JSON, CSV, VCD or printf. */
#define HOSTILE_NAMES                                                                              \
    "s|\"control\"|\"<b>\\&\\\\\"x\"|; s|\"logger\"|\"=1+1\"|; s|\"tick\"|\"</script>%s\"|;"       \
    "s|\"graded\"|\"<img src=x>\"|; s|\"a\"|\"$end a\"|; s|\"b\"|\"$end,a\"|;"                     \
    "s|Made up|<i>\\\\u001b[2J|"

#endif
