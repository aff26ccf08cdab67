/* A file in memory that QEMU writes and we read as it grows. Unlike a pipe it never makes QEMU wait
 * for us while we wait for QEMU. What has been read takes no memory. */
#ifndef IRQSIM_AMD_SPOOL_H
#define IRQSIM_AMD_SPOOL_H

#include "base/fault.h"

#include <sys/types.h>

struct spool {
    int file; /* -1 if it is not open */
    off_t offset;
    char line[4096];
};

bool spool_open(struct spool *spool, struct fault *fault);
void spool_close(struct spool *spool);

/* The next line, with its end, or NULL if none is whole yet. A very long line comes in pieces, and
 * with `unfinished` so does the last. Valid until the next call. */
const char *spool_line(struct spool *spool, bool unfinished, size_t *size_bytes);

#endif
