/* One run as the programmable logic of AMD's QEMU, and the verdict on how it ended. */
#ifndef IRQSIM_AMD_ATTACH_H
#define IRQSIM_AMD_ATTACH_H

#include "qemu-bridge/amd/logic.h"
#include "qemu-bridge/amd/zynqmp.h"

/* Starts QEMU, and so also sees its guest's faults. */
bool attach_to_new(const struct zynqmp_options *machine, const struct logic_options *options,
                   struct logic_figures *figures, struct fault *fault);

/* Takes over a socket that is connected to a QEMU which someone else has started. */
bool attach_to_running(int socket, const struct logic_options *options,
                       struct logic_figures *figures, struct fault *fault);

#endif
