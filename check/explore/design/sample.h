/* A scenario on a board with small caches, so that it shows interference in short runs. */
#ifndef IRQSIM_CHECK_EXPLORE_DESIGN_SAMPLE_H
#define IRQSIM_CHECK_EXPLORE_DESIGN_SAMPLE_H

#include "support/support.h"

#define CONTROL "vms.brake.irqs.control"
#define DESIGN_ANYHOW "irqsim design s.scn -o out.scn --effort 5%% --seeds 2 "
#define DESIGN DESIGN_ANYHOW "-j 1 " /* which takes the least CPU time */

/* Writes s.scn. brake.control fills three quarters of the L2 every 500 us, and has no deadline yet.
 * media has the interrupts big, mid and tiny. The policies are none and silent. */
void write_sample(void);

/* The figure of brake.control that lies this far from what it is under silent (0) to what it is
 * under none (1). Limits are set with it, so that no test depends on the calibration. */
double sample_between(const char *figure, double fraction);

/* Writes s.scn, and gives the option that sets brake.control's deadline that far between. */
const char *with_deadline(double fraction);

/* The summary of out.scn under the policy designed, which must miss no deadline. */
json_t *run_designed(const char *options);

#endif
