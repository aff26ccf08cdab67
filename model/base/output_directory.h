/* Writes a set of files into a directory, all of them or none.
 *
 * They are gathered in a hidden directory and moved on commit. The destination and its parents are
 * made if need be; files in it that the set does not have are left alone. */
#ifndef IRQSIM_BASE_OUTPUT_DIRECTORY_H
#define IRQSIM_BASE_OUTPUT_DIRECTORY_H

#include "base/fault.h"

#include <stddef.h>

struct output_directory;

struct output_directory *output_directory_open(const char *path, struct fault *fault);

/* `name` is relative to the directory, and may have directories of its own. */
bool output_directory_write(struct output_directory *directory, const char *name, const void *bytes,
                            size_t size_bytes, struct fault *fault);

/* Each of these two frees the set. Discarding NULL does nothing. */
bool output_directory_commit(struct output_directory *directory, struct fault *fault);
void output_directory_discard(struct output_directory *directory);

#endif
