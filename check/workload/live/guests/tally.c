/* Counts the interrupts of the generator's line 0 for 10 ms, and spins between them. */
#include "guest.h"

static unsigned served;

static void on_line(unsigned id)
{
    (void)id;
    served++;
}

static void on_timer(unsigned id)
{
    (void)id;
    guest_print("served %u\n", served);
}

void guest_main(void)
{
    guest_irq_attach(guest_pl_id(0), on_line, GUEST_DEFAULT_PRIORITY, false);
    guest_timer_start(GUEST_VIRTUAL_TIMER, on_timer, GUEST_DEFAULT_PRIORITY,
                      guest_ticks_of_ns(10000000), 0);
    guest_unmask();
    for (;;)
        continue;
}
