/* One line of a trace to one event. */
#ifndef IRQSIM_TRACE_PARSE_H
#define IRQSIM_TRACE_PARSE_H

#include "base/lines.h"
#include "trace/event.h"

/* Checks the event against `info`. Its text, if it has one, is left in the line's memory. */
bool parse_event(const struct run_info *info, const struct line *line, struct event *event,
                 struct fault *fault);

#endif
