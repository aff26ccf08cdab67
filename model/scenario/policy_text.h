/* A policy as the YAML that reads back as it. */
#ifndef IRQSIM_SCENARIO_POLICY_TEXT_H
#define IRQSIM_SCENARIO_POLICY_TEXT_H

#include "scenario/scenario.h"

/* A map on one line, without the policy's name. The caller frees it with g_free. */
char *policy_text(const struct scenario *scenario, const struct policy *policy);

#endif
