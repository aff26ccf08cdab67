/* One stream of events for several sinks. */
#ifndef IRQSIM_TRACE_TEE_H
#define IRQSIM_TRACE_TEE_H

#include "trace/event.h"

enum {
    TEE_SINKS = 4
};

/* Starts zeroed. It must outlive the sink that it gives. */
struct tee {
    struct event_sink sinks[TEE_SINKS];
    unsigned count;
};

void tee_add(struct tee *tee, struct event_sink sink);

/* Stops the run when any of the sinks does. */
struct event_sink tee_sink(struct tee *tee);

#endif
