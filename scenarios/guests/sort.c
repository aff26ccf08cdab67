/* Background work with no regular pattern: heapsorts 256 KiB of random numbers again and again,
 * under a 1 ms tick. */
#include "guest.h"

enum {
    COUNT = 32768,
    TICK_NS = 1000000,
};

static uint64_t numbers[COUNT] GUEST_BUFFER;
static volatile unsigned ticks;

static void sift(size_t parent, size_t count)
{
    uint64_t value = numbers[parent];
    for (size_t child; (child = 2 * parent + 1) < count; parent = child) {
        child += child + 1 < count && numbers[child + 1] > numbers[child];
        if (numbers[child] <= value)
            break;
        numbers[parent] = numbers[child];
    }
    numbers[parent] = value;
}

static void sort(void)
{
    for (size_t parent = COUNT / 2; parent-- > 0;)
        sift(parent, COUNT);
    for (size_t last = COUNT - 1; last > 0; last--) {
        uint64_t largest = numbers[0];
        numbers[0] = numbers[last];
        numbers[last] = largest;
        sift(0, last);
    }
}

static void on_tick(unsigned id)
{
    (void)id;
    ticks++;
}

void guest_main(void)
{
    uint64_t period_ticks = guest_ticks_of_ns(TICK_NS);
    guest_timer_start(GUEST_VIRTUAL_TIMER, on_tick, GUEST_DEFAULT_PRIORITY,
                      guest_ticks() + period_ticks, period_ticks);
    guest_unmask();
    for (uint64_t random = 1;;) {
        for (size_t i = 0; i < COUNT; i++)
            numbers[i] = random = random * 6364136223846793005U + 1442695040888963407U;
        sort();
        guest_print("tick %u: median 0x%lx\n", ticks, numbers[COUNT / 2]);
        guest_pass();
    }
}
