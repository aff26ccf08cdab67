/* How the figures of one scenario and policy vary from seed to seed. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_SPREAD_H
#define IRQSIM_ANALYSIS_SUMMARY_SPREAD_H

#include <jansson.h>

/* From an array of summaries, one for each seed: a copy of the first, with the key "spread" added.
 * That holds "seeds", "deadline_misses" and "vms" in the summary's own shape, with
 * {min, mean, max, stddev} over the seeds in place of each figure. */
json_t *spread_summary(const json_t *summaries);

/* The same for any array of objects of one shape. Whatever is not a figure is left out. */
json_t *spread_objects(const json_t *objects);

/* {min, mean, max, stddev} of an array of numbers. */
json_t *spread_of(const json_t *numbers);

#endif
