/* A real aarch64 program, run by QEMU one batch ahead of the model. */
#ifndef IRQSIM_WORKLOAD_LIVE_H
#define IRQSIM_WORKLOAD_LIVE_H

#include "workload/guest.h"

struct guest *live_guest_create(const struct guest_setup *setup, struct fault *fault);

#endif
