/* What each format provides. Private to this directory. */
#ifndef IRQSIM_TRACE_EXPORT_EXPORTER_H
#define IRQSIM_TRACE_EXPORT_EXPORTER_H

#include "trace/export/signals.h"

#include <stdio.h>

struct exporter {
    /* `signals` is as things stand when the window opens, and is kept up to date from then on. */
    void *(*open)(FILE *stream, const struct signals *signals, uint64_t from_ns);
    /* Comes after the signals have taken the event. */
    void (*event)(void *context, const struct event *event);
    /* Frees the context. */
    void (*close)(void *context, uint64_t until_ns);
};

static inline uint64_t el2_start_ns(const struct event *event)
{
    return event->time_ns > event->a ? event->time_ns - event->a : 0;
}

extern const struct exporter perfetto_exporter;
extern const struct exporter vcd_exporter;
extern const struct exporter csv_exporter;

#endif
