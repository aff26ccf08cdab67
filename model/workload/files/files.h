/* Checks the guests and recordings that a scenario names, as a run would, but with no QEMU. */
#ifndef IRQSIM_WORKLOAD_FILES_H
#define IRQSIM_WORKLOAD_FILES_H

#include "scenario/scenario.h"

bool workload_check_files(const struct scenario *scenario, struct fault *fault);

#endif
