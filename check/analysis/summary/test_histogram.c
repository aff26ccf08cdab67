#include "analysis/summary/histogram.h"
#include "base/random.h"
#include "support/support.h"

#include <math.h>

static int ascending(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

START_TEST(percentiles_are_within_a_fifth_of_a_percent_of_the_sorted_samples)
{
    enum {
        SAMPLES = 1000
    };
    uint64_t samples[SAMPLES];
    struct histogram histogram = {0};
    struct random random = random_stream(1, (uint64_t)_i);
    for (size_t i = 0; i < SAMPLES; i++) {
        samples[i] = random_next(&random) >> (8 * _i + random_below(&random, 8));
        histogram_add(&histogram, samples[i], 1);
    }
    qsort(samples, SAMPLES, sizeof *samples, ascending);
    for (int percent = 1; percent <= 100; percent++) {
        int rank = percent * SAMPLES / 100;
        double exact = (double)samples[rank - 1];
        double error = fabs((double)histogram_percentile(&histogram, percent) - exact);
        ck_assert_double_le(error, exact < 512 ? 0 : exact * 0.002);
    }
    ck_assert_uint_eq(histogram.min, samples[0]);
    ck_assert_uint_eq(histogram.max, samples[SAMPLES - 1]);
    histogram_clear(&histogram);
}

START_TEST(a_small_spread_on_a_large_mean_is_kept)
{
    struct histogram histogram = {0};
    for (uint64_t i = 0; i < 3; i++)
        histogram_add(&histogram, 1000000000000 + 2 * i, 1);
    ck_assert_double_eq(histogram_mean(&histogram), 1000000000002);
    ck_assert_double_eq(histogram_stddev(&histogram), 2);
    histogram_clear(&histogram);
}

/* A quarter of the samples move by 100. */
START_TEST(distances_between_distributions)
{
    struct histogram a = {0};
    struct histogram b = {0};
    histogram_add(&a, 10, 8);
    histogram_add(&b, 10, 3);
    histogram_add(&b, 110, 1);
    ck_assert_double_eq(histogram_ks_distance(&a, &b), 0.25);
    ck_assert_double_eq(histogram_transport_distance(&a, &b), 25);
    histogram_clear(&a);
    histogram_clear(&b);
}

START_TEST(the_curve_ends_at_one_outlier_in_a_billion)
{
    struct histogram histogram = {0};
    histogram_add(&histogram, 100, 1000000000);
    histogram_add(&histogram, 77777, 1);
    json_auto_t *curve = histogram_curve_json(&histogram, 1);
    ck_assert_uint_le(json_array_size(curve), 130);
    ck_assert_double_eq(number_at(curve, text_of("%zu.0", json_array_size(curve) - 1)), 77777);
    histogram_clear(&histogram);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, percentiles_are_within_a_fifth_of_a_percent_of_the_sorted_samples, 0,
                        8);
    tcase_add_test(tests, a_small_spread_on_a_large_mean_is_kept);
    tcase_add_test(tests, distances_between_distributions);
    tcase_add_test(tests, the_curve_ends_at_one_outlier_in_a_billion);
}
