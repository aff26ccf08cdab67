/* AMD's QEMU, started by us as a ZynqMP with a bare-metal guest on its first core. */
#ifndef IRQSIM_AMD_ZYNQMP_H
#define IRQSIM_AMD_ZYNQMP_H

#include "base/fault.h"
#include "qemu-bridge/amd/exceptions.h"

#include <stdio.h>

struct zynqmp_options {
    const char *qemu;
    const char *device_tree;
    const char *guest;
    uint64_t quantum_ns;
    const char *const *more_arguments; /* ends with NULL */
    FILE *console;
};

struct zynqmp;

/* Starts it with its cores halted, and gives the caller our end of the remote-port link. */
struct zynqmp *zynqmp_start(const struct zynqmp_options *options, int *link, struct fault *fault);

/* Kills it, and passes on the rest of the console. */
void zynqmp_stop(struct zynqmp *zynqmp);

/* Only after QEMU's HELLO: a running guest's packets can land in the middle of that. */
void zynqmp_resume(struct zynqmp *zynqmp);

/* Passes on the console, and tells of the exceptions so far. */
const struct exceptions *zynqmp_follow(struct zynqmp *zynqmp);

/* Asks where the first core is; zynqmp_pc is true once the answer has come. */
void zynqmp_ask_pc(struct zynqmp *zynqmp);
bool zynqmp_pc(struct zynqmp *zynqmp, uint64_t *pc);

/* How it ended, for a message, or NULL if it does not end shortly. */
const char *zynqmp_ending(struct zynqmp *zynqmp);

#endif
