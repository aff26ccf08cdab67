/* Writes a directory that Bao takes as a configuration: the RTM and its table, the VMs, and guests
 * that do the scenario's work. */
#ifndef IRQSIM_GENERATE_GENERATE_H
#define IRQSIM_GENERATE_GENERATE_H

#include "scenario/scenario.h"

enum generate_target {
    TARGET_ZCU104,
    TARGET_QEMU_ZCU102,
    TARGET_QEMU_VIRT,
};

struct generate_options {
    enum generate_target target;
    bool endless;     /* no window: it runs for ever, and prints nothing */
    uint32_t records; /* room in the RTM's trace */
    uint32_t jobs;    /* room for handlers' times, on each CPU */
};

struct generated {
    uint32_t table_hash;
    const char *bao_platform;
    unsigned idle_guests;
};

bool generate(const struct scenario *scenario, const struct policy *policy,
              const struct generate_options *options, const char *directory,
              struct generated *generated, struct fault *fault);

#endif
