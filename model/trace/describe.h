/* An event in words, with names in place of numbers. */
#ifndef IRQSIM_TRACE_DESCRIBE_H
#define IRQSIM_TRACE_DESCRIBE_H

#include "trace/event.h"

/* Such as "enter logger.a on CPU 1", without the time. Free it with g_free. */
char *event_describe(const struct run_info *info, const struct event *event);

#endif
