/* The system counter, and periodic work on the two timers of each CPU. */
#include "runtime.h"

#define NS_PER_S UINT64_C(1000000000)

struct timer {
    guest_handler *handler;
    uint64_t due_ticks;
    uint64_t period_ticks;
};

static struct timer timers[GUEST_MAX_CPUS][2];

uint64_t guest_ticks(void)
{
    __asm__ volatile("isb" ::: "memory");
    return GUEST_READ_REGISTER(cntvct_el0);
}

static uint64_t scale(uint64_t value, uint64_t by, uint64_t over)
{
    return value / over * by + value % over * by / over;
}

uint64_t guest_ticks_of_ns(uint64_t time_ns)
{
    return scale(time_ns, GUEST_READ_REGISTER(cntfrq_el0), NS_PER_S);
}

uint64_t guest_ns_of_ticks(uint64_t ticks)
{
    return scale(ticks, NS_PER_S, GUEST_READ_REGISTER(cntfrq_el0));
}

static struct timer *timer_of(unsigned id)
{
    return &timers[guest_cpu()][id == GUEST_PHYSICAL_TIMER];
}

static void set_compare(unsigned id, uint64_t ticks)
{
    if (id == GUEST_PHYSICAL_TIMER)
        GUEST_WRITE_REGISTER(cntp_cval_el0, ticks);
    else
        GUEST_WRITE_REGISTER(cntv_cval_el0, ticks);
}

static void set_enabled(unsigned id, bool enabled)
{
    if (id == GUEST_PHYSICAL_TIMER)
        GUEST_WRITE_REGISTER(cntp_ctl_el0, enabled);
    else
        GUEST_WRITE_REGISTER(cntv_ctl_el0, enabled);
}

static void expire(unsigned id)
{
    struct timer *timer = timer_of(id);
    if (timer->period_ticks == 0) {
        set_enabled(id, false);
    } else {
        uint64_t missed = (guest_ticks() - timer->due_ticks) / timer->period_ticks;
        timer->due_ticks += (missed + 1) * timer->period_ticks;
        set_compare(id, timer->due_ticks);
    }
    timer->handler(id);
}

void guest_timer_start(unsigned id, guest_handler *handler, uint8_t priority, uint64_t first_ticks,
                       uint64_t period_ticks)
{
    *timer_of(id) = (struct timer){handler, first_ticks, period_ticks};
    guest_irq_attach(id, expire, priority, true);
    set_compare(id, first_ticks);
    set_enabled(id, true);
}

void guest_timer_stop(unsigned id)
{
    set_enabled(id, false);
}
