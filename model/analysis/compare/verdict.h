/* Which policies meet every deadline, and which of those keeps the most service. */
#ifndef IRQSIM_ANALYSIS_COMPARE_VERDICT_H
#define IRQSIM_ANALYSIS_COMPARE_VERDICT_H

#include <jansson.h>

/* From a comparison's "figures" and "policies": {has_deadlines, meeting, best, headline, detail}.
 */
json_t *verdict_json(const json_t *comparison);

#endif
