/* A child process, such as QEMU, that cannot outlive us.
 *
 * It runs under timeout(1) in a process group of its own, and is killed when its time is up, when
 * it is stopped, and when we die, even by SIGKILL. Its standard input is empty. */
#ifndef IRQSIM_PROCESS_CHILD_H
#define IRQSIM_PROCESS_CHILD_H

#include "base/fault.h"

#include <stddef.h>

struct child_options {
    const char *const *argv; /* NULL-terminated; argv[0] is looked for on the PATH */
    const int *inherited;    /* descriptors that it gets, under the same numbers */
    size_t inherited_count;
    int output; /* its standard output; 0 keeps it with its standard error, for child_ending */
    unsigned time_limit_s; /* 0 for none */
};

struct child;

struct child *child_start(const struct child_options *options, struct fault *fault);

/* Whether it has ended, waiting up to `timeout_ms` for that. */
bool child_wait(struct child *child, int timeout_ms);

/* For a message, once it has ended: "exited with status 1: WHAT IT PRINTED", "was killed by signal
 * 9" or "reached its time limit of 60 s". Valid until the next call on this child. */
const char *child_ending(struct child *child);

/* Kills it if it still runs, waits for it, and frees it. NULL is allowed. */
void child_stop(struct child *child);

#endif
