/* One guest CPU in a QEMU of its own, as the model drives it: wait for its stop, then answer it.
 *
 * IRQSIM_QEMU names the program, and IRQSIM_QEMU_TIMEOUT how long it may be silent. After a failure
 * all that is left to do is to destroy it. */
#ifndef IRQSIM_LAUNCH_QEMU_CPU_H
#define IRQSIM_LAUNCH_QEMU_CPU_H

#include "qemu-bridge/launch/memory.h"

struct qemu_boot {
    unsigned vcpu;
    uint64_t entry;
    uint64_t argument; /* in x0 */
    uint64_t counter_hz;
};

/* A copy, which stays good while the CPU runs on. */
struct stop {
    enum stop_kind kind;
    bool masked;
    bool posted; /* it takes no answer, and the next batch is in the same buffer */
    uint32_t record_count;
    uint64_t pc; /* of the last stop in the monitor */
    /* STOP_READ and STOP_WRITE */
    enum link_device device;
    uint64_t address;
    unsigned size_bytes;
    uint64_t value;
};

struct qemu_cpu;

/* The CPU starts at once, and writes its first batch to buffer 0. `memory` outlives it. */
struct qemu_cpu *qemu_cpu_start(const struct shared_memory *memory, const struct qemu_boot *boot,
                                struct fault *fault);
void qemu_cpu_destroy(struct qemu_cpu *cpu);

bool qemu_cpu_await(struct qemu_cpu *cpu, struct stop *stop, struct fault *fault);

/* Each other stop gets one of these two answers. `value` is what a read or a call gives. */
bool qemu_cpu_resume(struct qemu_cpu *cpu, uint64_t value, uint64_t time_ns, struct fault *fault);
bool qemu_cpu_signal(struct qemu_cpu *cpu, enum link_wire wire, uint64_t time_ns,
                     struct fault *fault);

/* After a failure. A guest whose vectors fault takes one exception after another and executes
 * nothing, so the plugin is silent. True if that is so, and the area's frame now shows it. */
bool qemu_cpu_seize(struct qemu_cpu *cpu);

#endif
