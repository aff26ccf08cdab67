/* What one CPU of a described guest measures, and its calls to the Bao port. */
#ifndef IRQSIM_GENERATE_GUESTS_RESULTS_H
#define IRQSIM_GENERATE_GUESTS_RESULTS_H

#include "program.h"
#include "rtm/table.h"

struct results {
    _Alignas(64) uint64_t origin_ticks;
    uint64_t window_ticks;
    unsigned physical_cpu;
    struct program_job *jobs;
    uint64_t job_count; /* those that found no room included */
    uint64_t passes;
    uint64_t pass_ticks;
    uint64_t delivered[RTM_MAX_IRQS];
};

/* Asks when the window is. */
void results_open(struct results *results);

/* Returns when it starts. */
void results_wait(void);

_Noreturn void results_print(const struct results *results);

#endif
