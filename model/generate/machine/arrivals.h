/* When a timer or a periodic SGI is due: the times of the model's releases, jitter included, but
 * found in constant time however many were missed. Freestanding, for the guests and for EL2. */
#ifndef IRQSIM_GENERATE_MACHINE_ARRIVALS_H
#define IRQSIM_GENERATE_MACHINE_ARRIVALS_H

#include "base/random.h"

/* Times count from the origin. */
struct arrivals {
    uint64_t offset_ns;
    uint64_t period_ns; /* with 0 there is one period */
    uint64_t jitter_ns;
    uint64_t gap_ns;
    uint64_t burst;
    uint64_t draws[4]; /* for each CPU, the state of its random stream after the first draw */
};

static inline uint64_t arrivals_first(const struct arrivals *arrivals, unsigned cpu,
                                      uint64_t period)
{
    uint64_t time_ns = arrivals->offset_ns + period * arrivals->period_ns;
    if (arrivals->jitter_ns == 0)
        return time_ns;
    struct random step = {0};
    random_next(&step); /* each draw adds this much to the state */
    struct random random = {arrivals->draws[cpu] + (period - 1) * step.state};
    return time_ns + random_below(&random, arrivals->jitter_ns + 1);
}

/* The first that is later than `now_ns`, or UINT64_MAX. */
static inline uint64_t arrivals_after(const struct arrivals *arrivals, unsigned cpu,
                                      uint64_t now_ns)
{
    uint64_t period = 0;
    if (arrivals->period_ns != 0 && now_ns > arrivals->offset_ns)
        period = (now_ns - arrivals->offset_ns) / arrivals->period_ns;
    uint64_t first_ns = arrivals_first(arrivals, cpu, period);
    if (first_ns > now_ns)
        return first_ns;
    uint64_t past = arrivals->gap_ns == 0 ? UINT64_MAX : (now_ns - first_ns) / arrivals->gap_ns + 1;
    if (past < arrivals->burst)
        return first_ns + past * arrivals->gap_ns;
    return arrivals->period_ns == 0 ? UINT64_MAX : arrivals_first(arrivals, cpu, period + 1);
}

/* The counter at an arrival. It is rounded up, so that by then the arrival is past. */
static inline uint64_t arrivals_ticks(uint64_t time_ns, uint64_t origin_ticks, uint64_t counter_hz)
{
    const uint64_t ns_per_s = 1000000000;
    if (time_ns == UINT64_MAX)
        return UINT64_MAX;
    return origin_ticks + time_ns / ns_per_s * counter_hz +
           (time_ns % ns_per_s * counter_hz + ns_per_s - 1) / ns_per_s;
}

#endif
