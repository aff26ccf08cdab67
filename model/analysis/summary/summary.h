/* The figures of one run, worked out from its events in bounded memory.
 *
 * The JSON form, which docs/traces.md describes, is what every other analysis reads. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_SUMMARY_H
#define IRQSIM_ANALYSIS_SUMMARY_SUMMARY_H

#include "analysis/summary/histogram.h"
#include "trace/event.h"

enum {
    SUMMARY_FORMAT = 1
};

/* The system's mode is the deepest that any VM is in, from 0 to MAX_MODES. Jobs are filed under
 * the one in which they ran from entry to exit, or under one of these. */
enum {
    SUMMARY_FAIL_SAFE = MAX_MODES + 1,
    SUMMARY_MIXED, /* the mode changed while the job ran */
    SUMMARY_ANY_MODE,
};

struct job_times {
    struct histogram latency_ns;
    struct histogram execution_ns;
    struct histogram response_ns;
};

struct summary;

struct summary *summary_new(void);
void summary_free(struct summary *summary);

/* For one run. The summary copies what it needs of the run_info. */
struct event_sink summary_sink(struct summary *summary);

/* The rest are for when the events are over. With no EVENT_END, the run ends at its last event. */

/* Never NULL. The summary owns it. */
const struct job_times *summary_times(const struct summary *summary, unsigned vm, unsigned irq,
                                      unsigned mode);

json_t *summary_json(const struct summary *summary);

/* The timeline and distributions that the report draws. */
json_t *summary_plots_json(const struct summary *summary);

#endif
