#include "path/releases.h"

enum {
    RANDOM_STREAM = 0x71e0000,
};

static uint64_t scale_up(uint64_t value, uint64_t by, uint64_t over)
{
    __extension__ typedef unsigned __int128 wide;
    wide scaled = ((wide)value * by + over - 1) / over;
    return scaled < NEVER ? (uint64_t)scaled : NEVER;
}

/* Jitter or a burst that overruns the period delays what follows. */
static void set_next(struct releases *releases, uint64_t time_ns)
{
    if (time_ns > releases->next_ns)
        releases->next_ns = time_ns;
    releases->next_ticks = scale_up(releases->next_ns, releases->timer_hz, PS_PER_S / PS_PER_NS);
    releases->next_ps = scale_up(releases->next_ticks, PS_PER_S, releases->timer_hz);
}

static void start_period(struct releases *releases, uint64_t start_ns)
{
    const struct scenario_irq *irq = releases->irq;
    releases->period_start_ns = start_ns;
    releases->burst_left = irq->burst;
    set_next(releases, start_ns + random_below(&releases->random, irq->jitter_ns + 1));
}

void releases_init(struct releases *releases, const struct scenario *scenario,
                   const struct scenario_irq *irq, unsigned cpu)
{
    *releases = (struct releases){
        .irq = irq,
        .timer_hz = scenario->platform.timer_hz,
        .random = random_stream(scenario->seed, RANDOM_STREAM + irq->id * MAX_CPUS + cpu),
    };
    start_period(releases, irq->offset_ns);
}

void releases_restart(struct releases *releases, uint64_t start_ns)
{
    releases->next_ns = 0;
    start_period(releases, start_ns);
}

void releases_advance(struct releases *releases)
{
    const struct scenario_irq *irq = releases->irq;
    if (releases->burst_left > 1) {
        releases->burst_left--;
        set_next(releases, releases->next_ns + irq->burst_gap_ns);
    } else if (irq->period_ns > 0) {
        start_period(releases, releases->period_start_ns + irq->period_ns);
    } else {
        releases->next_ticks = releases->next_ps = NEVER;
    }
}
