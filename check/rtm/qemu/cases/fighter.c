/* A guest that fights its masks: again and again it turns its lines off and on, pends them itself,
 * and stops the PMU. It prints how often its handlers ran in each period of fighter.scn. */
#include "guest.h"

enum {
    PERIOD_NS = 10000000,
    PERIODS = 5, /* one less than the run has, which leaves time to print */
    REST_NS = 50000,
    LINES = 2,
};

static uint64_t start_ticks;
static volatile unsigned served[PERIODS + 2];

/* The nearest start of a period. The guest boots a little after the first, and a budget is soon
 * spent. */
static uint64_t period(void)
{
    return (guest_ns_of_ticks(guest_ticks() - start_ticks) + PERIOD_NS / 2) / PERIOD_NS;
}

static void serve(unsigned id)
{
    (void)id;
    served[period()]++;
}

static void stop_the_pmu(void)
{
    GUEST_WRITE_REGISTER(pmcr_el0, 6); /* disabled, with every counter reset */
    GUEST_WRITE_REGISTER(pmcntenclr_el0, UINT32_MAX);
    GUEST_WRITE_REGISTER(pmintenclr_el1, UINT32_MAX);
    GUEST_WRITE_REGISTER(pmovsclr_el0, UINT32_MAX);
}

void guest_main(void)
{
    start_ticks = guest_ticks();
    for (unsigned line = 0; line < LINES; line++)
        guest_irq_attach(guest_pl_id(line), serve, GUEST_DEFAULT_PRIORITY, false);
    guest_unmask();
    unsigned rounds = 0;
    for (; period() < PERIODS; rounds++) {
        unsigned id = guest_pl_id(rounds % LINES);
        stop_the_pmu();
        guest_irq_enable(id, false);
        guest_irq_enable(id, true);
        guest_irq_pend(id);
        /* Cycles of its own, since those of its traps are not counted. */
        for (uint64_t until = guest_ticks() + guest_ticks_of_ns(REST_NS); guest_ticks() < until;)
            __asm__ volatile("yield");
    }
    guest_print("fighter: %u rounds, served %u %u %u %u %u\n", rounds, served[0], served[1],
                served[2], served[3], served[4]);
}
