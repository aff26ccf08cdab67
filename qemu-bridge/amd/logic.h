/* The ZynqMP's programmable logic, as a remote-port peer of AMD's QEMU: the interrupt generator on
 * HPM0, with its lines wired to the GIC. It uses SystemC's default kernel, so it runs once. */
#ifndef IRQSIM_AMD_LOGIC_H
#define IRQSIM_AMD_LOGIC_H

#include "soc/generator/registers.h"

#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#include "base/fault.h"

struct logic_options {
    uint64_t duration_ns; /* UINT64_MAX to go on until QEMU leaves */
    uint64_t generator_hz;
    bool verilog;
    int silence_ms;
    FILE *transcript; /* gets every packet, or NULL */
};

struct logic_figures {
    uint64_t time_ns;
    uint64_t packets; /* from QEMU */
    uint64_t reads;
    uint64_t writes;
    uint64_t raised[GENERATOR_LINES];
    uint64_t acknowledged[GENERATOR_LINES];
};

enum logic_ending {
    LOGIC_DONE,
    LOGIC_STOPPED, /* by the watcher */
    LOGIC_REFUSED, /* an access; this and the rest fill in the fault */
    LOGIC_PEER_LEFT,
    LOGIC_FAILED,
};

/* `served` is called after each packet from QEMU, and stops the run by giving false. */
struct logic_watcher {
    void *context;
    bool (*served)(void *context);
};

struct logic;

/* Takes over the connected socket, even on failure. Closing it, with NULL allowed, hangs up. */
struct logic *logic_open(int socket, const struct logic_options *options, struct fault *fault);
void logic_close(struct logic *logic);

enum logic_ending logic_run(struct logic *logic, struct logic_watcher watcher,
                            struct logic_figures *figures, struct fault *fault);

/* After logic_run: answers one more packet, with time standing still and unrecorded, since QEMU's
 * monitor waits while QEMU does. False if QEMU is gone. */
bool logic_linger(struct logic *logic);

#ifdef __cplusplus
}
#endif

#endif
