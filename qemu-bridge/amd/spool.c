#include "qemu-bridge/amd/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    RELEASE_BYTES = 1 << 20,
};

bool spool_open(struct spool *spool, struct fault *fault)
{
    spool->offset = 0;
    spool->file = memfd_create("irqsim-spool", MFD_CLOEXEC);
    return spool->file >= 0 || fault_errno(fault, errno, "a file in memory", "create");
}

void spool_close(struct spool *spool)
{
    if (spool->file >= 0)
        close(spool->file);
}

const char *spool_line(struct spool *spool, bool unfinished, size_t *size_bytes)
{
    ssize_t got = pread(spool->file, spool->line, sizeof spool->line - 1, spool->offset);
    if (got <= 0)
        return NULL;
    const char *end = memchr(spool->line, '\n', (size_t)got);
    if (end)
        got = end + 1 - spool->line;
    else if (!unfinished && (size_t)got < sizeof spool->line - 1)
        return NULL;
    if (spool->offset % RELEASE_BYTES + got > RELEASE_BYTES)
        fallocate(spool->file, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0, spool->offset);
    spool->offset += got;
    spool->line[got] = '\0';
    *size_bytes = (size_t)got;
    return spool->line;
}
