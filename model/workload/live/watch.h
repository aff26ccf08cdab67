/* Watches a CPU's stops for loops that get nowhere: a hang, or the polling of a register. */
#ifndef IRQSIM_WORKLOAD_LIVE_WATCH_H
#define IRQSIM_WORKLOAD_LIVE_WATCH_H

#include "qemu-bridge/launch/qemu_cpu.h"
#include "workload/guest.h"

enum {
    SPIN_LINES = 8
};

/* It starts as zeros. */
struct watch {
    /* With interrupts masked. */
    bool spins;
    uint64_t spin_start_ps;
    uint64_t lines[SPIN_LINES]; /* the data that it has touched since */
    unsigned line_count;
    bool was_deaf; /* an interrupt was waiting at the last stop */
    uint64_t deaf_start_ps;
    unsigned empty_waits;
    char verdict[100];

    /* While it does nothing but read one register. */
    uint64_t poll_start_ps;
    struct frame polled;
    unsigned polls;
    uint64_t last_value;
    bool same_value; /* from the last two reads */
    bool is_pure;
};

/* A stop that has just come, and the batch before it. */
struct watched {
    const struct stop *stop;
    const struct frame *frame;
    const uint64_t *records;
    uint32_t record_count;
    const struct guest_view *view;
    uint64_t duration_ps;
    bool is_alone; /* no other CPU of the VM runs, which it might be waiting for */
};

/* NULL, or what the guest does, such as "spins with interrupts masked". */
const char *watch_for_hang(struct watch *watch, const struct watched *watched);

/* Time to spend before this read in place of polls that would change nothing; most often 0. */
uint64_t watch_poll(struct watch *watch, const struct watched *watched);

/* What the guest gets from each stop. */
void watch_answer(struct watch *watch, uint64_t value);

#endif
