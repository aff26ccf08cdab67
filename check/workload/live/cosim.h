/* Small guests in scenarios of their own. */
#ifndef IRQSIM_CHECK_LIVE_COSIM_H
#define IRQSIM_CHECK_LIVE_COSIM_H

#include "support/support.h"

#include <stdbool.h>

/* Assembly that enables the virtual timer, which is due, and leaves the GICC's address in x1. */
#define START_TIMER                                                                                \
    "ldr x1, =0xf9010000; mov w0, #1; str w0, [x1]; mov w2, #1 << 27; str w2, [x1, #0x100];"       \
    "ldr x1, =0xf9020000; str w0, [x1]; mov w2, #0xff; str w2, [x1, #4]; msr cntv_ctl_el0, x0;"

/* From add_tests: skips without QEMU or the cross compiler. */
void need_cosimulation(void);

/* Makes guest.elf, at 0x20000000, of assembly with ";" between its lines. */
void assemble(const char *code);

/* Writes test.scn: the VM `vm` on CPU 0, unless `keys` (", KEY: VALUE"...) gives it others. */
void write_scenario(const char *guest, const char *duration, const char *keys);

/* The path of one of guests/. */
const char *test_guest(const char *name);

/* The number after `label` in what the VM has printed. */
double printed(json_t *summary, const char *vm, const char *label);

#endif
