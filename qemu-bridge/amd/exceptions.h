/* Follows QEMU's log of the exceptions that a guest takes (-d int). */
#ifndef IRQSIM_AMD_EXCEPTIONS_H
#define IRQSIM_AMD_EXCEPTIONS_H

#include <stdbool.h>
#include <stdint.h>

/* The caller owns it, and starts it as zeros. */
struct exceptions {
    uint64_t interrupts;
    bool faulted;     /* the rest is then complete, and stays as it is */
    const char *kind; /* of the first fault, such as "a data abort" */
    uint64_t pc;
    bool has_address;
    uint64_t address;
};

void exceptions_read_line(struct exceptions *exceptions, const char *line);

#endif
