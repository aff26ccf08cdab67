/* A run_info as JSON: the second line of a trace, and the way to keep a copy of one. */
#ifndef IRQSIM_TRACE_HEADER_H
#define IRQSIM_TRACE_HEADER_H

#include "base/fault.h"
#include "trace/event.h"

#include <jansson.h>

json_t *header_json(const struct run_info *info);

/* The strings of `info` belong to `header`. */
bool header_read(json_t *header, struct place place, struct run_info *info, struct fault *fault);

#endif
