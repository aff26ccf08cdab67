#include "analysis/summary/histogram.h"

#include "analysis/summary/figures.h"
#include "base/json.h"

#include <glib.h>
#include <math.h>

/* Octave 0 holds 0 to 255, and octave n the values of 8 + n bits. Each has 256 buckets, so a
 * bucket's middle is within 1/512 of any value in it. */
enum {
    BUCKET_BITS = 8,
    OCTAVE_BUCKETS = 1 << BUCKET_BITS,
};

static unsigned bucket_of(uint64_t value)
{
    if (value < OCTAVE_BUCKETS)
        return (unsigned)value;
    unsigned shift = 63 - (unsigned)__builtin_clzll(value) - BUCKET_BITS;
    return shift * OCTAVE_BUCKETS + (unsigned)(value >> shift);
}

static uint64_t middle_of(unsigned bucket)
{
    if (bucket < 2 * OCTAVE_BUCKETS)
        return bucket;
    unsigned shift = bucket / OCTAVE_BUCKETS - 1;
    uint64_t first = (uint64_t)(OCTAVE_BUCKETS + bucket % OCTAVE_BUCKETS) << shift;
    return first + (UINT64_C(1) << (shift - 1));
}

static uint64_t count_in(const struct histogram *histogram, unsigned bucket)
{
    const uint64_t *octave = histogram->octaves[bucket / OCTAVE_BUCKETS];
    return octave ? octave[bucket % OCTAVE_BUCKETS] : 0;
}

void histogram_add(struct histogram *histogram, uint64_t value, uint64_t times)
{
    times = MIN(times, UINT64_MAX - histogram->count);
    if (times == 0)
        return;
    if (histogram->count == 0)
        histogram->min = histogram->origin = value;
    histogram->min = MIN(histogram->min, value);
    histogram->max = MAX(histogram->max, value);
    histogram->count += times;
    /* Summing distances from the first sample keeps a small spread from being rounded away. */
    double distance = (double)value - (double)histogram->origin;
    histogram->sum += distance * (double)times;
    histogram->sum_of_squares += distance * distance * (double)times;

    unsigned bucket = bucket_of(value);
    uint64_t **octave = &histogram->octaves[bucket / OCTAVE_BUCKETS];
    if (!*octave)
        *octave = g_new0(uint64_t, OCTAVE_BUCKETS);
    (*octave)[bucket % OCTAVE_BUCKETS] += times;
}

void histogram_clear(struct histogram *histogram)
{
    for (unsigned i = 0; i < HISTOGRAM_OCTAVES; i++)
        g_free(histogram->octaves[i]);
    *histogram = (struct histogram){0};
}

double histogram_mean(const struct histogram *histogram)
{
    return (double)histogram->origin + share_of(histogram->sum, (double)histogram->count);
}

double histogram_stddev(const struct histogram *histogram)
{
    if (histogram->count < 2)
        return 0;
    double count = (double)histogram->count;
    double squares = histogram->sum_of_squares - histogram->sum * histogram->sum / count;
    return sqrt(fmax(squares, 0) / (count - 1));
}

/* The value of the sample at a rank, which counts from 1. */
static uint64_t value_at_rank(const struct histogram *histogram, double rank)
{
    if (rank >= (double)histogram->count)
        return histogram->max;
    if (rank <= 1)
        return histogram->min;
    unsigned bucket = bucket_of(histogram->min);
    for (uint64_t seen = count_in(histogram, bucket); (double)seen < rank;)
        seen += count_in(histogram, ++bucket);
    return CLAMP(middle_of(bucket), histogram->min, histogram->max);
}

static double rank_of(const struct histogram *histogram, double percent)
{
    return ceil(percent * (double)histogram->count / 100);
}

uint64_t histogram_percentile(const struct histogram *histogram, double percent)
{
    return value_at_rank(histogram, rank_of(histogram, percent));
}

struct gap {
    double widest;
    double area;
};

/* Between the two cumulative distributions. */
static struct gap gap_between(const struct histogram *a, const struct histogram *b)
{
    struct gap gap = {0, 0};
    uint64_t seen_a = 0;
    uint64_t seen_b = 0;
    unsigned last = bucket_of(MAX(a->max, b->max));
    for (unsigned bucket = bucket_of(MIN(a->min, b->min)); bucket <= last; bucket++) {
        seen_a += count_in(a, bucket);
        seen_b += count_in(b, bucket);
        double height = fabs(share_of((double)seen_a, (double)a->count) -
                             share_of((double)seen_b, (double)b->count));
        gap.widest = fmax(gap.widest, height);
        if (bucket < last)
            gap.area += height * (double)(middle_of(bucket + 1) - middle_of(bucket));
    }
    return gap;
}

double histogram_ks_distance(const struct histogram *a, const struct histogram *b)
{
    return gap_between(a, b).widest;
}

double histogram_transport_distance(const struct histogram *a, const struct histogram *b)
{
    return gap_between(a, b).area;
}

static json_t *value_json(uint64_t value, uint64_t divisor)
{
    return divisor == 1 ? json_count(value) : json_rounded((double)value / (double)divisor, 3);
}

json_t *histogram_json(const struct histogram *histogram, uint64_t divisor)
{
    json_t *json = json_object();
    put_count(json, "count", histogram->count);
    put(json, "min", value_json(histogram->min, divisor));
    put(json, "mean", json_rounded(histogram_mean(histogram) / (double)divisor, 3));
    put(json, "p50", value_json(histogram_percentile(histogram, 50), divisor));
    put(json, "p99", value_json(histogram_percentile(histogram, 99), divisor));
    put(json, "max", value_json(histogram->max, divisor));
    put(json, "stddev", json_rounded(histogram_stddev(histogram) / (double)divisor, 3));
    return json;
}

json_t *histogram_curve_json(const struct histogram *histogram, uint64_t divisor)
{
    enum {
        WHOLE_PERCENTS = 100,
        POINTS = 130
    };
    json_t *curve = json_array();
    double count = (double)histogram->count;
    double last_rank = 0;
    for (int i = 0; i < POINTS && last_rank < count; i++) {
        /* Past the 99th percentile, each point halves what is left. */
        double percent = i < WHOLE_PERCENTS ? i : 100 - ldexp(1, WHOLE_PERCENTS - 1 - i);
        double rank = i == POINTS - 1 ? count : fmax(rank_of(histogram, percent), 1);
        if (rank > last_rank)
            json_array_append_new(
                curve, json_pack("[oo]", value_json(value_at_rank(histogram, rank), divisor),
                                 json_rounded(100 * rank / count, 9)));
        last_rank = rank;
    }
    return curve;
}
