/* What the plugin and the model agree on.
 *
 * Each guest CPU has a QEMU of its own, and a VM's QEMUs share one block of memory with the model:
 * stage-2 tables that map nothing but the RAM, an area for each CPU, then the guest's RAM. A CPU
 * runs until its next stop, writing a batch of records (soc/memory/job.h). The plugin then sends
 * one remote-port request, and the CPU stands still until the model answers. A write with
 * interrupts masked can be posted instead: the next batch then follows in the same buffer, and the
 * request is sent with the next that waits. */
#ifndef IRQSIM_PLUGIN_CHANNEL_H
#define IRQSIM_PLUGIN_CHANNEL_H

#include "base/limits.h"
#include "qemu-bridge/monitor/frame.h"

#include <stdbool.h>
#include <stddef.h>

enum {
    /* A batch ends at the first branch after either limit. */
    BATCH_INSTRUCTIONS = 32768,
    BATCH_RECORDS = 16384,
    /* Room for two more of QEMU's blocks: 512 instructions each, of up to 64 accesses. */
    BUFFER_RECORDS = 1 << 17,
    BUFFERS = 12,
    NOTES = 32,
    MAX_PATCHES = 1024,

    AREA_BYTES = 14 << 20,
    FIRST_AREA_OFFSET = 2 << 20,
    RAM_OFFSET = FIRST_AREA_OFFSET + MAX_CPUS * AREA_BYTES,
};

/* Remote-port device numbers. */
enum link_device {
    LINK_BUS,              /* by guest physical address */
    LINK_SYSTEM_REGISTERS, /* by SYSTEM_REGISTER number, times SYSTEM_REGISTER_BYTES */
    LINK_FIRMWARE,         /* a READ is a call, with its arguments in the frame */
    LINK_CPU,              /* wires to the plugin */
};

/* Raised just before a response, each voids the request. The plugin lowers them itself. */
enum link_wire {
    WIRE_IRQ,  /* take the IRQ exception; the stopped instruction runs again after it */
    WIRE_HALT, /* go on with the same batch only as far as the monitor */
};

/* A stop is a SYNC unless it says otherwise. */
enum stop_kind {
    /* In the guest's code, with no frame. */
    STOP_FULL,
    STOP_LOOP, /* at a branch to itself */

    /* In the monitor, before an instruction. The first three are a READ or a WRITE. */
    STOP_READ,
    STOP_WRITE,
    STOP_CALL,
    STOP_MASK,
    STOP_PASS,

    /* In the monitor, after one. */
    STOP_STEP,   /* halted, or it has unmasked interrupts */
    STOP_RETURN, /* an ERET has unmasked them */
    STOP_WAIT,

    /* The guest cannot go on. */
    STOP_TRAP,      /* one that cannot be emulated */
    STOP_UNPATCHED, /* see patch.h; the frame has the pc alone */
};

enum {
    PSTATE_MODE = 0x1f,
    PSTATE_EL1T = 0x4,
    PSTATE_EL1H = 0x5,
    PSTATE_DAIF_SHIFT = 6,
    PSTATE_I = 0x80,
    PSTATE_DAIF = 0x3c0,
};

/* An exception syndrome's class, from bit 26. A class from the same level is the next number. */
enum {
    CLASS_SHIFT = 26,
    CLASS_UNDEFINED = 0x00,
    CLASS_WAIT = 0x01,
    CLASS_FLOATING_POINT = 0x07,
    CLASS_SVC = 0x15,
    CLASS_HVC = 0x16,
    CLASS_SMC = 0x17,
    CLASS_SYSTEM_REGISTER = 0x18,
    CLASS_FETCH_ABORT = 0x20,
    CLASS_PC_ALIGNMENT = 0x22,
    CLASS_DATA_ABORT = 0x24,
    CLASS_SP_ALIGNMENT = 0x26,
    CLASS_BRK = 0x3c,
};

struct frame {
    uint64_t x[31];
    uint64_t vector;
    uint64_t pc, pstate;
    uint64_t elr_el1, spsr_el1;
    uint64_t syndrome, far;
    uint64_t hpfar, vbar_el1;
    uint64_t esr_el1, far_el1;
    uint64_t mpidr, counter_hz;
};

/* The guest physical address of a stage-2 abort. */
static inline uint64_t frame_fault_address(const struct frame *frame)
{
    return frame->hpfar << 8 | (frame->far & 0xfff);
}

struct stop_note {
    enum stop_kind kind;
    bool masked;
    uint32_t record_count; /* in the buffer so far */
    uint64_t pc;           /* of the last stop in the monitor */
};

struct area {
    uint8_t monitor[MONITOR_FRAME];
    struct frame frame;

    /* From the plugin: one for each request, in turn. */
    struct stop_note notes[NOTES];

    /* From the model. */
    uint32_t buffer; /* for the next batch */
    uint32_t originals[MAX_PATCHES];
    uint32_t original_count;

    uint64_t buffers[BUFFERS][BUFFER_RECORDS];
};

_Static_assert(offsetof(struct frame, vector) == FRAME_VECTOR &&
                   offsetof(struct frame, mpidr) == FRAME_BOOT,
               "the monitor's offsets");
_Static_assert(sizeof(struct area) <= AREA_BYTES, "an area holds its buffers");

#endif
