/* When a timer or a periodic SGI is due: its offset, period, jitter and bursts, on the ticks of the
 * system counter. Two of these for one interrupt and CPU give the same times. */
#ifndef IRQSIM_PATH_RELEASES_H
#define IRQSIM_PATH_RELEASES_H

#include "base/random.h"
#include "scenario/scenario.h"

struct releases {
    uint64_t next_ticks; /* both are NEVER after the last */
    uint64_t next_ps;

    const struct scenario_irq *irq;
    uint64_t timer_hz;
    struct random random;
    uint64_t period_start_ns;
    uint64_t next_ns;
    uint32_t burst_left;
};

void releases_init(struct releases *releases, const struct scenario *scenario,
                   const struct scenario_irq *irq, unsigned cpu);

/* A period starts at this time, and not at the offset. */
void releases_restart(struct releases *releases, uint64_t start_ns);

void releases_advance(struct releases *releases);

#endif
