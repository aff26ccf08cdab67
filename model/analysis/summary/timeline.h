/* A run of any length as a fixed number of equal buckets of time, each of which keeps its peaks. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_TIMELINE_H
#define IRQSIM_ANALYSIS_SUMMARY_TIMELINE_H

#include "trace/event.h"

#include <jansson.h>

/* What a VM is going through: one of its modes, from 0 to MAX_MODES, or one of these. */
enum {
    STATE_FAIL_SAFE = MAX_MODES + 1,
    STATE_MASKED, /* in mode 0, yet with interrupts masked */
    STATE_PARKED,
    STATES,
};

struct timeline;

/* The duration is a first guess: buckets widen if the run outlasts it. */
struct timeline *timeline_new(uint64_t duration_ns);
void timeline_free(struct timeline *timeline);

void timeline_state(struct timeline *timeline, uint64_t time_ns, unsigned vm, unsigned state);
void timeline_occupancy(struct timeline *timeline, uint64_t time_ns, unsigned owner,
                        uint64_t lines);

/* The critical job. */
void timeline_job(struct timeline *timeline, uint64_t time_ns, uint64_t execution_ns,
                  uint64_t response_ns);
void timeline_miss(struct timeline *timeline, uint64_t time_ns);

/* {bucket_ns, execution_ns: [...], response_ns: [...], misses: [...], hypervisor_l2_lines: [...],
 * vms: {NAME: {states: {STATE: [share, ...]}, l2_lines: [...]}}}, with one entry for each bucket.
 * Times are the bucket's longest, or 0 with no job; lines are its mean, or null with no sample. */
json_t *timeline_json(struct timeline *timeline, const struct run_info *info, uint64_t end_ns);

/* "0" to "16", "fail_safe", "masked", "parked". */
const char *timeline_state_name(unsigned state);

#endif
