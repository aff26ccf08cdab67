/* No regulation: the baseline, and what cache coloring alone runs with. */
#include "../core/policy.h"

const struct rtm_policy rtm_policy_none = {0};
