/* Sets a run on QEMU, of Bao or of the harness, beside the model's run of the same scenario. */
#ifndef IRQSIM_CHECK_RTM_QEMU_RUNS_H
#define IRQSIM_CHECK_RTM_QEMU_RUNS_H

#include "support/support.h"

#include <stdbool.h>

#define QEMU                                                                                       \
    "timeout -k 1 120 qemu-system-aarch64 -nic none -display none -monitor none -serial stdio "

/* The path of cases/NAME.scn. */
const char *case_path(const char *name);

/* Fails unless the log is one whole run with the policy's table, each of whose periods has the
 * model's decisions in the model's order. With `deliveries`, each interrupt that the log counts
 * must also have been delivered as often. Returns the decisions, one to a line. */
const char *assert_matches_model(const char *log, const char *scenario, const char *policy,
                                 bool deliveries);

#endif
