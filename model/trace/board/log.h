/* A raw console capture, as the boots in it. Boot messages and guests' output are passed over. */
#ifndef IRQSIM_TRACE_BOARD_LOG_H
#define IRQSIM_TRACE_BOARD_LOG_H

#include "base/lines.h"
#include "trace/board/boot.h"

enum {
    MAX_BOOTS = 1000,
    MAX_LOG_LINES = 4000000, /* of ours, or of a table: over five hours at 115200 baud */
};

/* Of struct boot, which it owns; it may be empty. Places point into `lines`, so keep that open. */
GPtrArray *log_read(struct lines *lines, struct fault *fault);

#endif
