#include "soc/timer/timer.h"

enum timer_register {
    TVAL,
    CTL,
    CVAL,
};

enum {
    CNTKCTL_BITS = 0x3ff,
    CNTHCTL_BITS = 0xff,
};

void timers_reset(struct timers *timers, uint32_t frequency_hz)
{
    *timers = (struct timers){.frequency_hz = frequency_hz,
                              .cnthctl = CNTHCTL_EL1PCTEN | CNTHCTL_EL1PCEN};
}

/* The timer that the register belongs to, if this level may use it; else TIMER_KINDS. */
static enum timer_kind owner(const struct timers *timers, enum level level, unsigned reg)
{
    bool el2 = level == LEVEL_HYPERVISOR;
    if (reg >= CNTV_TVAL_EL0 && reg <= CNTV_CVAL_EL0)
        return TIMER_VIRTUAL;
    if (reg >= CNTP_TVAL_EL0 && reg <= CNTP_CVAL_EL0 && (el2 || timers->cnthctl & CNTHCTL_EL1PCEN))
        return TIMER_PHYSICAL;
    if (reg >= CNTHP_TVAL_EL2 && reg <= CNTHP_CVAL_EL2 && el2)
        return TIMER_HYPERVISOR;
    return TIMER_KINDS;
}

static bool is_met(const struct timer *timer, uint64_t count)
{
    return timer->ctl & CNT_CTL_ENABLE && count - timer->offset >= timer->cval;
}

static uint64_t read_timer(const struct timer *timer, uint64_t count, enum timer_register reg)
{
    if (reg == TVAL)
        return (uint32_t)(timer->cval - (count - timer->offset));
    if (reg == CTL)
        return timer->ctl | (is_met(timer, count) ? CNT_CTL_ISTATUS : 0);
    return timer->cval;
}

static void write_timer(struct timer *timer, uint64_t count, enum timer_register reg,
                        uint64_t value)
{
    if (reg == TVAL)
        timer->cval = count - timer->offset + (uint64_t)(int64_t)(int32_t)value;
    else if (reg == CTL)
        timer->ctl = value & (CNT_CTL_ENABLE | CNT_CTL_IMASK);
    else
        timer->cval = value;
}

bool timers_read(const struct timers *timers, uint64_t count, enum level level, unsigned reg,
                 uint64_t *value)
{
    bool el2 = level == LEVEL_HYPERVISOR;
    enum timer_kind kind = owner(timers, level, reg);
    if (kind != TIMER_KINDS)
        *value = read_timer(&timers->timers[kind], count, reg % 8);
    else if (reg == CNTPCT_EL0 && (el2 || timers->cnthctl & CNTHCTL_EL1PCTEN))
        *value = count;
    else if (reg == CNTVCT_EL0)
        *value = count - timers->timers[TIMER_VIRTUAL].offset;
    else if (reg == CNTFRQ_EL0)
        *value = timers->frequency_hz;
    else if (reg == CNTKCTL_EL1)
        *value = timers->cntkctl;
    else if (reg == CNTHCTL_EL2 && el2)
        *value = timers->cnthctl;
    else if (reg == CNTVOFF_EL2 && el2)
        *value = timers->timers[TIMER_VIRTUAL].offset;
    else
        return false;
    return true;
}

bool timers_write(struct timers *timers, uint64_t count, enum level level, unsigned reg,
                  uint64_t value)
{
    bool el2 = level == LEVEL_HYPERVISOR;
    enum timer_kind kind = owner(timers, level, reg);
    if (kind != TIMER_KINDS)
        write_timer(&timers->timers[kind], count, reg % 8, value);
    else if (reg == CNTKCTL_EL1)
        timers->cntkctl = value & CNTKCTL_BITS;
    else if (reg == CNTHCTL_EL2 && el2)
        timers->cnthctl = value & CNTHCTL_BITS;
    else if (reg == CNTVOFF_EL2 && el2)
        timers->timers[TIMER_VIRTUAL].offset = value;
    else
        return false;
    return true;
}

unsigned timers_outputs(const struct timers *timers, uint64_t count)
{
    unsigned outputs = 0;
    for (unsigned kind = 0; kind < TIMER_KINDS; kind++)
        if (timers->timers[kind].ctl == CNT_CTL_ENABLE && is_met(&timers->timers[kind], count))
            outputs |= 1u << kind;
    return outputs;
}

uint64_t timers_next_edge(const struct timers *timers, uint64_t count)
{
    uint64_t next = UINT64_MAX;
    for (unsigned kind = 0; kind < TIMER_KINDS; kind++) {
        const struct timer *timer = &timers->timers[kind];
        if (timer->ctl != CNT_CTL_ENABLE || timer->cval == 0)
            continue;
        /* A high output falls when the timer's view of the count wraps to zero. */
        uint64_t edge = timer->offset + (is_met(timer, count) ? 0 : timer->cval);
        if (edge > count && edge < next)
            next = edge;
    }
    return next;
}
