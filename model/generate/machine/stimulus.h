/* What raises the interrupts that no guest raises itself. It runs at EL2, so that it serves a
 * user's own guests too. `irqsim generate` writes the `stimulus`, in table.c. */
#ifndef IRQSIM_GENERATE_MACHINE_STIMULUS_H
#define IRQSIM_GENERATE_MACHINE_STIMULUS_H

#include "arrivals.h"
#include "soc/generator/setup.h"

struct stimulus_line {
    uint32_t cpu; /* the first of its VM, which programs it */
    struct generator_setup setup;
    const struct generator_storm *storms;
    uint32_t storm_count;
};

struct stimulus_sgi {
    uint32_t id;
    uint32_t cpus;
    struct arrivals arrivals;
};

struct stimulus {
    uint64_t generator_hz;
    const struct stimulus_line *lines;
    uint32_t line_count;
    const struct stimulus_sgi *sgis;
    uint32_t sgi_count;
};

extern const struct stimulus stimulus;

#endif
