/* Emulates the instruction that made the guest trap, on the registers in the area's frame. */
#ifndef IRQSIM_PLUGIN_TRAP_H
#define IRQSIM_PLUGIN_TRAP_H

#include "qemu-bridge/plugin/channel.h"

void trap_emulate(struct area *area);

#endif
