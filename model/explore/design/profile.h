/* What each interrupt of the less critical VMs does and costs, measured by running it.
 *
 * Only masks and idle VMs are used, so described, recorded and live work are profiled alike. */
#ifndef IRQSIM_EXPLORE_DESIGN_PROFILE_H
#define IRQSIM_EXPLORE_DESIGN_PROFILE_H

#include "explore/design/bench.h"

struct irq_profile {
    double rate_hz; /* raises with no policy, or as many as one CPU could serve */
    /* With nothing else running. */
    double execution_ns;
    double worst_execution_ns;
    double footprint_bytes; /* the most that it holds of the L2 */
    /* For each job, beside the critical VM. */
    double l2_refills;
    double bus_accesses;
    double cost_ns[MAX_VMS]; /* the time that each job adds to a more critical VM's work */
    uint32_t weight;         /* the sum of those costs in units, and at least 1 */
};

struct profile {
    struct irq_profile irqs[MAX_VMS][MAX_VM_IRQS];
    uint64_t unit_ns; /* a power of ten */
};

/* Whether `victim` is protected from `vm`. The critical VM is from every other. */
bool outranks(const struct scenario *scenario, unsigned victim, unsigned vm);

/* `reference` is the whole scenario's summary with no policy. Each run is a variant of `trial`. */
void profile_measure(struct profile *profile, struct bench *bench, const struct trial *trial,
                     const json_t *reference);

#endif
