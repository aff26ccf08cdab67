/* What a calibration did: each parameter's move, and each figure's residual. */
#ifndef IRQSIM_EXPLORE_CALIBRATE_RESULT_H
#define IRQSIM_EXPLORE_CALIBRATE_RESULT_H

#include "explore/calibrate/calibration.h"

void calibration_print(const struct calibration *calibration, FILE *stream);

/* A validation's JSON, with "start_rms", "rms" and "parameters" added. */
json_t *calibration_json(const struct calibration *calibration);

#endif
