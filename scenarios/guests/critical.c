/* The paper's critical VM: every 500 us, a timer's handler writes 1 MiB. */
#include "paper.h"
#include "stopwatch.h"

enum {
    PERIOD_NS = 500000
};

static uint8_t buffer[PAPER_BUFFER_BYTES] GUEST_BUFFER;

static void job(void)
{
    paper_write(buffer, sizeof buffer);
}

static void on_timer(unsigned id)
{
    static struct stopwatch watch = {.jobs_a_line = 16};
    (void)id;
    stopwatch_time(&watch, job);
}

void guest_main(void)
{
    guest_timer_start(GUEST_VIRTUAL_TIMER, on_timer, GUEST_DEFAULT_PRIORITY, guest_ticks(),
                      guest_ticks_of_ns(PERIOD_NS));
}
