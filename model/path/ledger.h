/* Stamps a run's events and passes them on. It sees to it that each raise has one fate at most, and
 * each fate a raise, whatever a guest does. The caller owns the struct. */
#ifndef IRQSIM_PATH_LEDGER_H
#define IRQSIM_PATH_LEDGER_H

#include "scenario/scenario.h"
#include "soc/gic/registers.h"
#include "trace/event.h"

struct ledger {
    struct event_sink sink;
    uint64_t now_ps;
    bool closed;                             /* the run has ended, or the sink has stopped it */
    uint8_t vm_of_cpu[MAX_CPUS];             /* MAX_VMS if it has none */
    uint8_t irq_of_id[MAX_CPUS][GIC_IDS];    /* MAX_VM_IRQS if the CPU's VM does not name it */
    uint32_t waiting[MAX_CPUS + 1][GIC_IDS]; /* the last row is for SPIs */
};

void ledger_init(struct ledger *ledger, const struct scenario *scenario, struct event_sink sink);

/* Sets the event's time. */
void ledger_put(struct ledger *ledger, struct event *event);

/* One of EVENT_RAISE to EVENT_EXIT. An ID that the CPU's VM does not name is left out. */
void ledger_irq(struct ledger *ledger, enum event_kind kind, unsigned cpu, unsigned id);

/* Whether a raise has yet to meet its fate. */
bool ledger_is_waiting(struct ledger *ledger, unsigned cpu, unsigned id);

#endif
