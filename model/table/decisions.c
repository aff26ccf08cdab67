#include "table/decisions.h"

static unsigned mask_events(const struct rtm_record *record, struct event *events)
{
    enum event_kind kind = record->kind == RTM_MASK ? EVENT_MASK : EVENT_UNMASK;
    unsigned count = 0;
    for (unsigned irq = 0; irq < MAX_VM_IRQS; irq++)
        if (record->value >> irq & 1)
            events[count++] = (struct event){.kind = kind, .vm = record->vm, .irq = (uint8_t)irq};
    return count;
}

unsigned decision_events(const struct rtm_record *record, struct event events[MAX_VM_IRQS])
{
    switch (record->kind) {
    case RTM_MASK:
    case RTM_UNMASK:
        return mask_events(record, events);
    case RTM_PERIOD:
    case RTM_LOST:
        events[0] = (struct event){.kind = record->kind == RTM_PERIOD ? EVENT_PERIOD : EVENT_LOST,
                                   .a = record->value};
        return 1;
    case RTM_MODE:
    case RTM_FAIL_SAFE:
        events[0] = (struct event){.kind = record->kind == RTM_MODE ? EVENT_MODE : EVENT_FAIL_SAFE,
                                   .vm = record->vm,
                                   .a = record->value};
        return 1;
    case RTM_PARK:
    case RTM_RESUME:
        events[0] = (struct event){.kind = record->kind == RTM_PARK ? EVENT_PARK : EVENT_RESUME,
                                   .vm = record->vm,
                                   .cpu = (uint8_t)record->value};
        return 1;
    default:
        return 0;
    }
}
