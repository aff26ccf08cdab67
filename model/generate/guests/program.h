/* A VM's described work, as `irqsim generate` writes it for the code in handlers.c to run. */
#ifndef IRQSIM_GENERATE_GUESTS_PROGRAM_H
#define IRQSIM_GENERATE_GUESTS_PROGRAM_H

#include "guest.h"
#include "machine/arrivals.h"

/* It is given the calling CPU's buffers. */
typedef void program_work(uint8_t *buffers);

struct program_irq {
    program_work *work;
    uint32_t id;
    uint32_t vcpus;
    uint32_t line; /* the generator's */
    uint8_t priority;
    bool level;
    bool grouped;
    bool repeats;
    bool asks_when; /* it reads from the generator when the line was raised, which takes time */
    struct arrivals arrivals; /* of a timer */
};

#define PROGRAM_UNKNOWN UINT64_MAX

/* Ticks count from the origin. */
struct program_job {
    uint64_t irq;
    uint64_t raise_ticks; /* or PROGRAM_UNKNOWN */
    uint64_t enter_ticks;
    uint64_t exit_ticks;
};

/* Each CPU has `buffer_bytes` of the buffers, and `job_capacity` of the jobs. */
struct program {
    uint32_t vm;
    uint32_t vcpu_count;
    uint64_t warmup_ns;
    uint64_t generator_hz;
    program_work *background; /* or NULL */
    const struct program_irq *irqs;
    uint32_t irq_count;
    uint8_t *buffers;
    uint64_t buffer_bytes;
    struct program_job *jobs;
    uint64_t job_capacity;
};

extern const struct program program;

#endif
