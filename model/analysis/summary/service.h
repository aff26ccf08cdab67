/* Service kept: how much of their work the less critical VMs still do under a policy, from 0 to 1.
 *
 * `reference` is the summary of the same scenario and seed with no policy at all. A VM's interrupts
 * keep sum(value * min(delivered, reference's delivered)) / sum(value * reference's delivered), and
 * its background work keeps its share of the reference's passes. A VM with both keeps the mean of
 * the two. With a NULL reference, interrupts are held against their own raises and background work
 * is left out. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_SERVICE_H
#define IRQSIM_ANALYSIS_SUMMARY_SERVICE_H

#include <jansson.h>

/* 1 for a VM that has nothing to do. */
double service_of_vm(const json_t *summary, const json_t *reference, const char *vm);

/* The mean over the VMs that have work, leaving out the critical one. 1 if there are none. */
double service_kept(const json_t *summary, const json_t *reference);

#endif
