#include "trace/export/signals.h"

const char *signal_kind_name(enum signal_kind kind)
{
    static const char *const names[SIGNAL_KINDS] = {
        [SIGNAL_PERIOD] = "period",   [SIGNAL_L2_LINES] = "l2_lines",
        [SIGNAL_MODE] = "mode",       [SIGNAL_FAIL_SAFE] = "fail_safe",
        [SIGNAL_PASSES] = "passes",   [SIGNAL_EL2] = "el2",
        [SIGNAL_PARKED] = "parked",   [SIGNAL_RAISED] = "raised",
        [SIGNAL_PENDING] = "pending", [SIGNAL_ACTIVE] = "active",
        [SIGNAL_MASKED] = "masked"};
    return names[kind];
}

static void set(struct signals *signals, enum signal_kind kind, unsigned subject, uint64_t value)
{
    if (signals->values[kind][subject] == value)
        return;
    signals->values[kind][subject] = value;
    signals->changed[signals->changed_count++] = (struct signal){kind, subject};
}

static void add(struct signals *signals, enum signal_kind kind, unsigned subject, uint64_t more)
{
    set(signals, kind, subject, signals->values[kind][subject] + more);
}

/* A board's log may lack the event that counted it up. */
static void count_down(struct signals *signals, enum signal_kind kind, unsigned subject)
{
    if (signals->values[kind][subject] > 0)
        set(signals, kind, subject, signals->values[kind][subject] - 1);
}

static void unwind(struct signals *signals, unsigned cpu, unsigned depth)
{
    while (signals->depth[cpu] > depth)
        count_down(signals, SIGNAL_ACTIVE, signals->handlers[cpu][--signals->depth[cpu]]);
}

static void enter(struct signals *signals, unsigned cpu, unsigned irq)
{
    count_down(signals, SIGNAL_PENDING, irq);
    if (signals->depth[cpu] == MAX_HANDLERS)
        return;
    signals->handlers[cpu][signals->depth[cpu]++] = irq;
    add(signals, SIGNAL_ACTIVE, irq, 1);
}

/* Handlers inside it whose exits are missing end with it, so that nesting always holds. */
static void leave(struct signals *signals, unsigned cpu, unsigned irq)
{
    for (unsigned depth = signals->depth[cpu]; depth-- > 0;)
        if (signals->handlers[cpu][depth] == irq) {
            unwind(signals, cpu, depth);
            return;
        }
}

static void forget_jobs(struct signals *signals)
{
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        unwind(signals, cpu, 0);
    for (unsigned irq = 0; irq < SUBJECTS; irq++)
        set(signals, SIGNAL_PENDING, irq, 0);
}

static void set_fail_safe(struct signals *signals, uint64_t vms, bool silenced)
{
    for (unsigned vm = 0; vm < signals->info->vm_count; vm++)
        if (vms >> vm & 1)
            set(signals, SIGNAL_FAIL_SAFE, vm, silenced);
}

void signals_take(struct signals *signals, const struct event *event)
{
    unsigned irq = irq_subject(event->vm, event->irq);
    signals->changed_count = 0;
    switch (event->kind) {
    case EVENT_RAISE:
        add(signals, SIGNAL_RAISED, irq, 1);
        add(signals, SIGNAL_PENDING, irq, 1);
        break;
    case EVENT_MERGE:
    case EVENT_DROP:
        count_down(signals, SIGNAL_PENDING, irq);
        break;
    case EVENT_ENTER:
        enter(signals, event->cpu, irq);
        break;
    case EVENT_EXIT:
        leave(signals, event->cpu, irq);
        break;
    case EVENT_PASS:
        add(signals, SIGNAL_PASSES, event->vm, event->a);
        break;
    case EVENT_PERIOD:
        set(signals, SIGNAL_PERIOD, 0, event->a);
        set_fail_safe(signals, UINT64_MAX, false);
        break;
    case EVENT_MODE:
        set(signals, SIGNAL_MODE, event->vm, event->a);
        break;
    case EVENT_MASK:
    case EVENT_UNMASK:
        set(signals, SIGNAL_MASKED, irq, event->kind == EVENT_MASK);
        break;
    case EVENT_FAIL_SAFE:
        set_fail_safe(signals, event->a, true);
        break;
    case EVENT_PARK:
    case EVENT_RESUME:
        set(signals, SIGNAL_PARKED, event->cpu, event->kind == EVENT_PARK);
        break;
    case EVENT_OCCUPANCY:
        set(signals, SIGNAL_L2_LINES, event->vm, event->a);
        break;
    case EVENT_LOST:
        forget_jobs(signals);
        break;
    default:
        break;
    }
}
