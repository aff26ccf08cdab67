/* A sum in floating point, under a slow timer whose handler a fast one preempts. */
#include "guest.h"

enum {
    TERMS = 400000,
    FAST_NS = 50000,
    SLOW_NS = 330000,
};

static volatile bool in_slow;
static volatile unsigned nested;
static volatile double scratch;

static double sum_to(unsigned terms)
{
    double sum = 0;
    for (unsigned i = 1; i <= terms; i++)
        sum += i;
    return sum;
}

static void on_fast(unsigned id)
{
    scratch = scratch * 0.5 + id;
    nested += in_slow;
}

static void on_slow(unsigned id)
{
    in_slow = true;
    guest_unmask();
    scratch = sum_to(TERMS / 10 + id);
    guest_mask();
    in_slow = false;
}

void guest_main(void)
{
    uint64_t fast_ticks = guest_ticks_of_ns(FAST_NS);
    uint64_t slow_ticks = guest_ticks_of_ns(SLOW_NS);
    guest_timer_start(GUEST_VIRTUAL_TIMER, on_fast, 0x40, 4 * fast_ticks, fast_ticks);
    guest_timer_start(GUEST_PHYSICAL_TIMER, on_slow, 0x80, slow_ticks, slow_ticks);
    guest_unmask();
    static volatile unsigned terms = TERMS;
    uint64_t sum = (uint64_t)sum_to(terms);
    guest_print("sum %lu\nnested %u\n", sum, nested);
    for (;;) {
        scratch = sum_to(terms / 4);
        guest_pass();
    }
}
