/* What a cross-check keeps of one run's events, whether the model's or the board's. */
#ifndef IRQSIM_ANALYSIS_CROSSCHECK_OBSERVER_H
#define IRQSIM_ANALYSIS_CROSSCHECK_OBSERVER_H

#include "analysis/crosscheck/comparison.h"

/* Starts zeroed, and owns what it points to. */
struct observer {
    struct summary *summary;
    json_t *json; /* the summary's, made when first needed */
    /* In the warm-up too, as a board's guests count them. */
    uint64_t entries[MAX_VMS][MAX_VM_IRQS];
};

struct event_sink observer_sink(struct observer *observer);

/* For a time, once the events are over. */
struct side observer_side(struct observer *observer, const struct run_info *info,
                          struct subject subject);

void observer_clear(struct observer *observer);

#endif
