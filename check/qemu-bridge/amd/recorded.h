/* A conversation with AMD's QEMU xilinx_v2025.2, in which generator-demo took all its interrupts.
 *
 * To record it again: irqsim attach --qemu QEMU --dtb zcu102-arm.cosim.dtb --duration 3ms
 * --transcript generator-demo.transcript */
#ifndef IRQSIM_CHECK_RECORDED_H
#define IRQSIM_CHECK_RECORDED_H

#include "support/support.h"

#define RECORDED "check/qemu-bridge/amd/generator-demo.transcript"

/* Writes the bytes of QEMU's first so many packets to a file. */
void write_qemu_packets(const char *path, unsigned count);

/* What `irqsim attach --json` must report of generator-demo. */
void assert_demo_figures(json_t *figures);

#endif
