/* Two CPUs race on two counters, one of them atomic, and the second then signals the first. */
#include "guest.h"

enum {
    TURNS = 100000
};

static unsigned atomic;
static volatile unsigned racing;
static volatile bool second_is_done;

static void race(void)
{
    for (unsigned i = 0; i < TURNS; i++) {
        unsigned value;
        unsigned failed;
        __asm__ volatile("1: ldxr %w0, %2; add %w0, %w0, #1; stxr %w1, %w0, %2; cbnz %w1, 1b"
                         : "=&r"(value), "=&r"(failed), "+Q"(atomic));
        racing = racing * 3 + guest_cpu();
    }
}

static void second(void)
{
    race();
    guest_send_sgi(0, 1);
}

static void on_sgi(unsigned id)
{
    (void)id;
    second_is_done = true;
}

void guest_main(void)
{
    guest_irq_attach(0, on_sgi, GUEST_DEFAULT_PRIORITY, false);
    guest_print("third %u\n", guest_start_cpu(2, second));
    guest_start_cpu(1, second);
    guest_unmask();
    race();
    while (!second_is_done)
        continue;
    guest_print("atomic %u\nracing %u\n", atomic, racing);
}
