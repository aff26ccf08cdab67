/* A bench for the RTM: four CPUs' worth of the registers that it drives, written from Arm's
 * manuals. Nothing happens by itself, so a test chooses the order of everything. */
#ifndef IRQSIM_CHECK_RTM_BENCH_H
#define IRQSIM_CHECK_RTM_BENCH_H

#include "rtm/rtm.h"

/* One tick is one microsecond. */
enum {
    BENCH_HZ = 1000000,
    BENCH_ORIGIN_TICKS = 5000,
    BENCH_PERIOD_TICKS = 1000,
};

struct bench_cpu {
    uint64_t registers[RTM_CNTHP_CTL_EL2 + 1];
    bool overflowed;
    unsigned messages;
    bool parked;
    uint32_t resent_sgis; /* by ID */
};

struct bench {
    struct rtm rtm;
    struct rtm_port port;
    struct rtm_record records[RTM_RECORDS_PER_CALL];
    uint64_t now_ticks; /* since the origin */
    bool locked;
    unsigned locks;
    struct bench_cpu cpus[RTM_MAX_CPUS];
    /* Bits by ID. The first word of each is banked; of the others only row 0 is used. */
    uint32_t enabled[RTM_MAX_CPUS][RTM_IDS / 32];
    uint32_t pending[RTM_MAX_CPUS][RTM_IDS / 32];
};

/* VM 0 is critical, on CPU 0, with the timer 27 and SGI 0. VM 1 has CPUs 1 and 2, the SPIs 121 and
 * 122, the timer and SGI 0. VM 2, more critical than VM 1, has CPU 3 and the SPIs 136 and 137. */
struct rtm_table bench_table(enum rtm_policy_kind policy);

void bench_init(struct bench *bench, const struct rtm_table *table);

/* bench_init, then each CPU starts and its guest enables all its lines. */
void bench_boot(struct bench *bench, const struct rtm_table *table);

bool bench_is_enabled(const struct bench *bench, unsigned cpu, unsigned id);
bool bench_is_pending(const struct bench *bench, unsigned cpu, unsigned id);
void bench_raise(struct bench *bench, unsigned cpu, unsigned id);

/* The guest causes this many of the PMU's event. */
void bench_count(struct bench *bench, unsigned cpu, uint32_t events);

/* Each has the CPU take that interrupt if it is signalled, and says whether it was. */
bool bench_take_line(struct bench *bench, unsigned cpu, unsigned id);
bool bench_take_timer(struct bench *bench, unsigned cpu);
bool bench_take_overflow(struct bench *bench, unsigned cpu);
bool bench_take_message(struct bench *bench, unsigned cpu);

/* Raises a PPI or SPI `count` times, taking it each time if it can. Returns the deliveries. */
unsigned bench_fire(struct bench *bench, unsigned cpu, unsigned id, unsigned count);

/* Takes timers, overflows and messages until there are none. */
void bench_settle(struct bench *bench);

/* Moves to the start of the next period, and settles. */
void bench_next_period(struct bench *bench);

#endif
