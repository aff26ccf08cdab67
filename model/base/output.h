/* Writes a file whole or not at all, and never over an input (base/inputs.h).
 *
 * The bytes go to a hidden file beside the destination, which takes its name on commit and is
 * removed on a failure or a signal. A symbolic link is followed. "-" is standard output; it, pipes
 * and devices are written directly. Open outputs before long work, so that a bad path fails early.
 */
#ifndef IRQSIM_BASE_OUTPUT_H
#define IRQSIM_BASE_OUTPUT_H

#include "base/fault.h"

#include <stdio.h>

struct output;

struct output *output_open(const char *path, struct fault *fault);

/* The output owns the stream. Single writes need no check: a failed one fails the commit. */
FILE *output_stream(struct output *output);

/* Whether every write so far has worked, for a long writer that wants to stop early. */
bool output_check(const struct output *output, struct fault *fault);

/* Each of these two frees the output. Discarding NULL does nothing. */
bool output_commit(struct output *output, struct fault *fault);
void output_discard(struct output *output);

/* Open, write and commit in one. */
bool output_write(const char *path, const void *bytes, size_t size_bytes, struct fault *fault);

/* Whether the path names this process's standard output. */
bool output_is_stdout(const char *path);

#endif
