/* Times a job on the guest's own counter, and prints a line for every so many runs of it. */
#ifndef IRQSIM_GUESTS_STOPWATCH_H
#define IRQSIM_GUESTS_STOPWATCH_H

#include "guest.h"

struct stopwatch {
    unsigned jobs_a_line;
    unsigned jobs;
    uint64_t total_ticks;
    uint64_t longest_ticks;
};

static inline void stopwatch_time(struct stopwatch *watch, void (*job)(void))
{
    uint64_t start_ticks = guest_ticks();
    job();
    uint64_t ticks = guest_ticks() - start_ticks;
    watch->total_ticks += ticks;
    if (ticks > watch->longest_ticks)
        watch->longest_ticks = ticks;
    if (++watch->jobs % watch->jobs_a_line != 0)
        return;
    guest_print("jobs %u-%u: mean %lu ns, max %lu ns\n", watch->jobs - watch->jobs_a_line + 1,
                watch->jobs, guest_ns_of_ticks(watch->total_ticks) / watch->jobs_a_line,
                guest_ns_of_ticks(watch->longest_ticks));
    watch->total_ticks = watch->longest_ticks = 0;
}

#endif
