/* Runs irqsim crosscheck on the made scenario, as made.scn, and on a log, as run.log. */
#ifndef IRQSIM_CHECK_ANALYSIS_CROSSCHECK_RUNNING_H
#define IRQSIM_CHECK_ANALYSIS_CROSSCHECK_RUNNING_H

#include "made_log.h"
#include "support/support.h"

/* The made log under the policy `graded`, with `old` replaced by `new` unless it is NULL. */
const char *log_of(unsigned mode_0_ticks, unsigned mode_1_ticks, const char *old, const char *new);

struct outcome cross_check(const char *log, const char *options);

/* The JSON. The test fails unless the exit status is as given. */
json_t *verdict_of(const char *log, int status);

#endif
