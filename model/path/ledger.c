#include "path/ledger.h"

#include "path/sets.h"

#include <string.h>

void ledger_init(struct ledger *ledger, const struct scenario *scenario, struct event_sink sink)
{
    *ledger = (struct ledger){.sink = sink};
    memset(ledger->vm_of_cpu, MAX_VMS, sizeof ledger->vm_of_cpu);
    memset(ledger->irq_of_id, MAX_VM_IRQS, sizeof ledger->irq_of_id);
    for (unsigned index = 0; index < scenario->vm_count; index++) {
        const struct scenario_vm *vm = &scenario->vms[index];
        FOR_EACH_MEMBER (cpu, vm->cpus) {
            ledger->vm_of_cpu[cpu] = (uint8_t)index;
            for (unsigned irq = 0; irq < vm->irq_count; irq++)
                ledger->irq_of_id[cpu][vm->irqs[irq].id] = (uint8_t)irq;
        }
    }
}

void ledger_put(struct ledger *ledger, struct event *event)
{
    event->time_ns = ledger->now_ps / PS_PER_NS;
    if (!ledger->closed)
        ledger->closed = !ledger->sink.event(ledger->sink.context, event);
}

static uint32_t *waiting_of(struct ledger *ledger, unsigned cpu, unsigned id)
{
    return &ledger->waiting[id < GIC_FIRST_SPI ? cpu : MAX_CPUS][id];
}

bool ledger_is_waiting(struct ledger *ledger, unsigned cpu, unsigned id)
{
    return *waiting_of(ledger, cpu, id) > 0;
}

void ledger_irq(struct ledger *ledger, enum event_kind kind, unsigned cpu, unsigned id)
{
    if (id >= GIC_IDS || ledger->irq_of_id[cpu][id] == MAX_VM_IRQS)
        return;
    uint32_t *waiting = waiting_of(ledger, cpu, id);
    if (kind == EVENT_RAISE) {
        ++*waiting;
    } else if (kind != EVENT_EXIT) {
        if (*waiting == 0 && kind != EVENT_ENTER)
            return;
        /* A level that its handler left high. */
        if (*waiting == 0)
            ledger_irq(ledger, EVENT_RAISE, cpu, id);
        --*waiting;
    }
    ledger_put(ledger, &(struct event){.kind = kind,
                                       .vm = ledger->vm_of_cpu[cpu],
                                       .irq = ledger->irq_of_id[cpu][id],
                                       .cpu = (uint8_t)cpu});
}
