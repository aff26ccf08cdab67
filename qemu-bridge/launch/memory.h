/* The memory that a VM's QEMUs share with the model, with the guest and the monitor loaded.
 *
 * It has no name in any file system, so nothing can be left behind. */
#ifndef IRQSIM_LAUNCH_MEMORY_H
#define IRQSIM_LAUNCH_MEMORY_H

#include "base/fault.h"
#include "qemu-bridge/plugin/channel.h"

/* Users only read it. */
struct shared_memory {
    int file;
    uint8_t *bytes;
    uint64_t size_bytes;
    uint64_t ram_address; /* as the guest sees it: the program's start, rounded down to 2 MiB */
    uint64_t ram_bytes;
    uint64_t entry;
};

struct shared_memory *shared_memory_create(const char *guest_path, uint64_t ram_bytes,
                                           struct fault *fault);
void shared_memory_destroy(struct shared_memory *memory);

/* Whether the guest is a program that fits. */
bool shared_memory_check(const char *guest_path, uint64_t ram_bytes, struct fault *fault);

struct area *shared_memory_area(const struct shared_memory *memory, unsigned vcpu);

#endif
