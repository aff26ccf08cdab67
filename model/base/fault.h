/* Why something failed, in words for the user, with the exit status that goes with it.
 *
 * A function that can fail takes a `struct fault *` last, and returns false or NULL once it has
 * filled it in. The caller owns the struct; it holds no pointers. */
#ifndef IRQSIM_BASE_FAULT_H
#define IRQSIM_BASE_FAULT_H

#include <stdbool.h>

enum status {
    STATUS_DONE = 0,
    STATUS_NO = 1,          /* the question was answered, and the answer is no */
    STATUS_INPUT = 2,       /* bad usage or input */
    STATUS_ENVIRONMENT = 3, /* no QEMU, disk full */
};

struct fault {
    enum status status;
    char text[1024];
};

/* A place in a user's file. Line and column count from 1; 0 means unknown. */
struct place {
    const char *file;
    unsigned line;
    unsigned column;
};

/* Both return false, so that a caller can `return fault_set(...)`. */
bool fault_set(struct fault *fault, enum status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Bad input, as "FILE:LINE:COLUMN: what, and how to mend it". */
bool fault_at(struct fault *fault, struct place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Puts "PREFIX: " in front of a fault that has been filled in, and returns false. */
bool fault_prefix(struct fault *fault, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* "PATH: cannot ACTION: reason", from an errno. A path that is wrong is bad input; a full disk or
 * the like is the environment. Returns false. */
bool fault_errno(struct fault *fault, int error, const char *path, const char *action);

#endif
