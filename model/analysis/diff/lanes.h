/* Says which events of two traces are about the same thing, though their VMs and interrupts may be
 * numbered differently. */
#ifndef IRQSIM_ANALYSIS_DIFF_LANES_H
#define IRQSIM_ANALYSIS_DIFF_LANES_H

#include "analysis/diff/diff.h"
#include "trace/event.h"

enum {
    LANES = 2700
};

/* One number for each name in either trace. */
struct numbering {
    uint8_t owners[SIDES][MAX_OWNERS];
    uint8_t irqs[SIDES][MAX_VMS][MAX_VM_IRQS];
};

void numbering_init(struct numbering *numbering, const struct run_info *const infos[SIDES]);

/* The event in those numbers. */
struct event renumbered(const struct numbering *numbering, unsigned side,
                        const struct event *event);

/* Of an event that has been renumbered. Below LANES. */
unsigned lane_of(const struct event *event);

#endif
