/* A whole guest: sums a table every 2 ms, and says how long that took. */
#include "guest.h"

enum {
    WORDS = 65536
};

uint64_t table[WORDS];

static void on_timer(unsigned id)
{
    uint64_t start_ticks = guest_ticks();
    uint64_t sum = id;
    for (size_t i = 0; i < WORDS; i++)
        sum = sum * 31 + table[i];
    guest_print("sum %lx in %lu ns\n", sum, guest_ns_of_ticks(guest_ticks() - start_ticks));
}

void guest_main(void)
{
    uint64_t period_ticks = guest_ticks_of_ns(2000000);
    guest_timer_start(GUEST_VIRTUAL_TIMER, on_timer, GUEST_DEFAULT_PRIORITY, period_ticks,
                      period_ticks);
}
