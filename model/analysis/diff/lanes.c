#include "analysis/diff/lanes.h"

#include "trace/format.h"

#include <glib.h>

/* What only the second trace has is numbered after all that the first can have. */
enum {
    OWNERS = SIDES * MAX_OWNERS,
    IRQS = SIDES * MAX_VM_IRQS,
};

static void number_irqs(uint8_t *numbers, const struct run_vm *vm, const struct run_vm *first)
{
    for (unsigned irq = 0; irq < vm->irq_count; irq++)
        for (uint8_t other = 0; other < first->irq_count; other++)
            if (strcmp(vm->irqs[irq].name, first->irqs[other].name) == 0)
                numbers[irq] = other;
}

void numbering_init(struct numbering *numbering, const struct run_info *const infos[SIDES])
{
    for (unsigned side = 0; side < SIDES; side++) {
        numbering->owners[side][OWNER_HYPERVISOR] = OWNER_HYPERVISOR;
        for (unsigned vm = 0; vm < MAX_VMS; vm++) {
            numbering->owners[side][vm] = (uint8_t)(side * MAX_OWNERS + vm);
            for (unsigned irq = 0; irq < MAX_VM_IRQS; irq++)
                numbering->irqs[side][vm][irq] = (uint8_t)(side * MAX_VM_IRQS + irq);
        }
    }
    for (unsigned vm = 0; vm < infos[1]->vm_count; vm++)
        for (uint8_t other = 0; other < infos[0]->vm_count; other++)
            if (strcmp(infos[1]->vms[vm].name, infos[0]->vms[other].name) == 0) {
                numbering->owners[1][vm] = other;
                number_irqs(numbering->irqs[1][vm], &infos[1]->vms[vm], &infos[0]->vms[other]);
            }
}

static uint64_t renumbered_set(const uint8_t *owners, uint64_t vms)
{
    uint64_t set = 0;
    for (unsigned vm = 0; vm < MAX_VMS; vm++)
        set |= (vms >> vm & 1) << owners[vm];
    return set;
}

struct event renumbered(const struct numbering *numbering, unsigned side, const struct event *event)
{
    const uint8_t *owners = numbering->owners[side];
    const enum event_field *fields = event_formats[event->kind].fields;
    struct event common = *event;
    if (fields[0] == FIELD_VM || fields[0] == FIELD_OWNER)
        common.vm = owners[event->vm];
    if (fields[1] == FIELD_IRQ)
        common.irq = numbering->irqs[side][event->vm][event->irq];
    if (fields[1] == FIELD_VICTIM)
        common.detail = owners[event->detail];
    if (event->kind == EVENT_FAIL_SAFE)
        common.a = renumbered_set(owners, event->a);
    return common;
}

unsigned lane_of(const struct event *event)
{
    enum {
        HANDLERS = EVENT_KINDS, /* after one for each kind that has a lane to itself */
        PASSES = HANDLERS + MAX_CPUS,
        EL2 = PASSES + MAX_CPUS,
        DECISIONS = EL2 + MAX_CPUS,
        CONSOLES = DECISIONS + OWNERS,
        SOURCES = CONSOLES + OWNERS,
    };
    G_STATIC_ASSERT(SOURCES + OWNERS * IRQS * MAX_CPUS <= LANES);
    switch (event->kind) {
    case EVENT_RAISE:
    case EVENT_MERGE:
    case EVENT_DROP:
        return SOURCES + ((unsigned)event->vm * IRQS + event->irq) * MAX_CPUS + event->cpu;
    case EVENT_ENTER:
    case EVENT_EXIT:
        return HANDLERS + (unsigned)event->cpu;
    case EVENT_PASS:
        return PASSES + (unsigned)event->cpu;
    case EVENT_EL2:
        return EL2 + (unsigned)event->cpu;
    case EVENT_CONSOLE:
        return CONSOLES + (unsigned)event->vm;
    default:
        return event_is_decision(event->kind) && event->kind != EVENT_PERIOD
                   ? DECISIONS + (unsigned)event->vm
                   : (unsigned)event->kind;
    }
}
