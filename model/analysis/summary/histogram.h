/* A distribution of whole numbers in bounded memory.
 *
 * Count, minimum, mean, maximum and standard deviation are exact. Percentiles are exact below 512
 * and within 0.2 % above. A zeroed struct is an empty histogram. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_HISTOGRAM_H
#define IRQSIM_ANALYSIS_SUMMARY_HISTOGRAM_H

#include <jansson.h>
#include <stdint.h>

enum {
    HISTOGRAM_OCTAVES = 57
};

struct histogram {
    uint64_t count;
    uint64_t min;
    uint64_t max;
    /* Private. */
    uint64_t origin;
    double sum;
    double sum_of_squares;
    uint64_t *octaves[HISTOGRAM_OCTAVES];
};

void histogram_add(struct histogram *histogram, uint64_t value, uint64_t times);

/* Frees its memory and leaves it empty. */
void histogram_clear(struct histogram *histogram);

/* Each gives 0 for an empty histogram. */
double histogram_mean(const struct histogram *histogram);
double histogram_stddev(const struct histogram *histogram);

/* The least value that `percent` of the samples do not exceed. */
uint64_t histogram_percentile(const struct histogram *histogram, double percent);

/* Kolmogorov-Smirnov: the widest gap between the two cumulative distributions, from 0 to 1. */
double histogram_ks_distance(const struct histogram *a, const struct histogram *b);

/* Wasserstein: how far a sample of one must move, on average, to give the other. */
double histogram_transport_distance(const struct histogram *a, const struct histogram *b);

/* {count, min, mean, p50, p99, max, stddev}, with every value divided by `divisor`. */
json_t *histogram_json(const struct histogram *histogram, uint64_t divisor);

/* [[value, percent of the samples at or below it], ...]: at most 130 points, for plotting. They
 * are denser in the tail, and the last is the maximum. */
json_t *histogram_curve_json(const struct histogram *histogram, uint64_t divisor);

#endif
