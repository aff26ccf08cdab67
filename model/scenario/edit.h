/* Adds a policy to the text of a user's scenario, and leaves their comments and layout alone. */
#ifndef IRQSIM_SCENARIO_EDIT_H
#define IRQSIM_SCENARIO_EDIT_H

#include "scenario/scenario.h"

/* The scenario's text with `policy` as its last policy, in place of any of that name. `comment`
 * (lines without "#", or NULL) goes above it. The overrides that the scenario was loaded with are
 * written in, and its relative paths are respelt to work from `new_path`. The result has been read
 * back as a check; the caller frees it with g_free. */
char *scenario_with_policy(const struct scenario *scenario, const struct policy *policy,
                           const char *comment, const char *new_path, struct fault *fault);

#endif
