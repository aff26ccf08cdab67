/* One dimension of a sweep: a key, and the values that it takes. */
#ifndef IRQSIM_EXPLORE_SWEEP_AXIS_H
#define IRQSIM_EXPLORE_SWEEP_AXIS_H

#include "base/fault.h"

#include <glib.h>

enum {
    SWEEP_MAX_POINTS = 100000
};

/* Owns its strings. */
struct axis {
    char *key;
    GPtrArray *values;
};

/* Starts an axis with no values. */
struct axis axis_new(const char *key);

/* Reads KEY=ITEM,ITEM,... An item is a value as --set takes it, in which commas may stand within
 * brackets or quotes, or a range: FIRST..LAST, FIRST..LAST:STEP or FIRST..LAST:xFACTOR. */
bool axis_parse(const char *text, struct axis *axis, struct fault *fault);

void axis_clear(struct axis *axis);

#endif
