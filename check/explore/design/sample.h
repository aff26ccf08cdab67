/* A scenario on a board with small caches, so that it shows interference in short runs. */
#ifndef IRQSIM_CHECK_EXPLORE_DESIGN_SAMPLE_H
#define IRQSIM_CHECK_EXPLORE_DESIGN_SAMPLE_H

#include "support/support.h"

#define CONTROL "vms.brake.irqs.control"

/* Writes s.scn. brake.control fills three quarters of the L2 every 500 us, and has no deadline yet.
 * media has the interrupts big, mid and tiny. The policies are none and silent. */
void write_sample(void);

/* The figure of brake.control that lies this far from what it is under silent (0) to what it is
 * under none (1). Limits are set with it, so that no test depends on the calibration. */
double sample_between(const char *figure, double fraction);

#endif
