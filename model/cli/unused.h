/* Warns, as a command starts to simulate, of what the scenario asks for and will not get. */
#ifndef IRQSIM_CLI_UNUSED_H
#define IRQSIM_CLI_UNUSED_H

#include "scenario/scenario.h"

/* `policies` names those that will run, up to a NULL; empty means all. */
void warn_of_unused(const struct scenario *scenario, const char *const *policies);

#endif
