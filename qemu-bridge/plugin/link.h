/* The plugin's two sockets: remote-port to the model, and qtest to QEMU's own main loop. If either
 * fails, QEMU exits. */
#ifndef IRQSIM_PLUGIN_LINK_H
#define IRQSIM_PLUGIN_LINK_H

#include "qemu-bridge/plugin/channel.h"

enum answer {
    ANSWER_GO,
    ANSWER_IRQ,
    ANSWER_HALT,
};

struct link_access {
    enum link_device device;
    uint64_t address;
    unsigned size_bytes;
    uint64_t value; /* to write, or as read */
};

void link_open(int model_socket, int qtest_socket);

/* Sends the stop's request and waits for the model. `access` is NULL for a SYNC. */
enum answer link_ask(enum stop_kind stop, struct link_access *access);

/* A write that needs no answer. It goes out with the next request that does. */
void link_post(const struct link_access *access);

/* A plugin cannot move the CPU, but the CPU's IRQ input can: while it is high, the CPU enters the
 * monitor at the end of the block that it is in. */
void link_set_halt(bool high);

#endif
