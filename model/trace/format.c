#include "trace/format.h"

const struct event_format event_formats[EVENT_KINDS] = {
    [EVENT_RAISE] = {"raise", {FIELD_VM, FIELD_IRQ, FIELD_CPU}, " VM IRQ CPU"},
    [EVENT_MERGE] = {"merge", {FIELD_VM, FIELD_IRQ, FIELD_CPU}, " VM IRQ CPU"},
    [EVENT_DROP] = {"drop", {FIELD_VM, FIELD_IRQ, FIELD_CPU}, " VM IRQ CPU"},
    [EVENT_ENTER] = {"enter", {FIELD_VM, FIELD_IRQ, FIELD_CPU}, " VM IRQ CPU"},
    [EVENT_EXIT] = {"exit", {FIELD_VM, FIELD_IRQ, FIELD_CPU}, " VM IRQ CPU"},
    [EVENT_PASS] = {"pass", {FIELD_VM, FIELD_CPU, FIELD_A, FIELD_B}, " VM CPU COUNT PS"},
    [EVENT_EL2] = {"el2",
                   {FIELD_VM, FIELD_CPU, FIELD_CAUSE, FIELD_A, FIELD_B},
                   " VM CPU CAUSE NS RTM_NS"},
    [EVENT_PERIOD] = {"period", {FIELD_A}, " NUMBER"},
    [EVENT_MODE] = {"mode", {FIELD_VM, FIELD_MODE}, " VM MODE"},
    [EVENT_MASK] = {"mask", {FIELD_VM, FIELD_IRQ}, " VM IRQ"},
    [EVENT_UNMASK] = {"unmask", {FIELD_VM, FIELD_IRQ}, " VM IRQ"},
    [EVENT_FAIL_SAFE] = {"fail-safe", {FIELD_VM, FIELD_VM_SET}, " VM SILENCED"},
    [EVENT_PARK] = {"park", {FIELD_VM, FIELD_CPU}, " VM CPU"},
    [EVENT_RESUME] = {"resume", {FIELD_VM, FIELD_CPU}, " VM CPU"},
    [EVENT_COUNTER] = {"counter",
                       {FIELD_VM, FIELD_CPU, FIELD_COUNTER, FIELD_A, FIELD_B},
                       " VM CPU EVENT GUEST EL2"},
    [EVENT_OCCUPANCY] = {"occupancy", {FIELD_OWNER, FIELD_A}, " OWNER LINES"},
    [EVENT_EVICTIONS] = {"evictions", {FIELD_OWNER, FIELD_VICTIM, FIELD_A}, " OWNER VICTIM LINES"},
    [EVENT_CONSOLE] = {"console", {FIELD_VM, FIELD_TEXT}, " VM \"TEXT\""},
    [EVENT_LOST] = {"lost", {FIELD_A}, " COUNT"},
    [EVENT_END] = {"end", {FIELD_NONE}, ""},
};

bool event_has_field(enum event_kind kind, enum event_field field)
{
    const enum event_field *next = event_formats[kind].fields;
    while (*next != FIELD_NONE && *next != field)
        next++;
    return *next != FIELD_NONE;
}

bool event_is_decision(enum event_kind kind)
{
    return kind >= EVENT_PERIOD && kind <= EVENT_RESUME;
}

const char *el2_cause_name(enum el2_cause cause)
{
    static const char *const names[EL2_CAUSES] = {
        [EL2_FORWARD] = "forward", [EL2_MAINTENANCE] = "maintenance",
        [EL2_TRAP] = "trap",       [EL2_MESSAGE] = "message",
        [EL2_RTM] = "rtm",
    };
    return names[cause];
}

const char *owner_name(const struct run_info *info, unsigned owner)
{
    return owner == OWNER_HYPERVISOR ? TRACE_HYPERVISOR : info->vms[owner].name;
}

const char *event_detail_name(const struct run_info *info, const struct event *event)
{
    switch (event->kind) {
    case EVENT_EL2:
        return el2_cause_name((enum el2_cause)event->detail);
    case EVENT_COUNTER:
        return counter_name((enum counter)event->detail);
    case EVENT_EVICTIONS:
        return owner_name(info, event->detail);
    default:
        return "";
    }
}

char *put_decimal(char *at, uint64_t value)
{
    char digits[MAX_DECIMAL_DIGITS];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + value % 10);
        value /= 10;
    } while (value != 0);
    while (first < sizeof digits)
        *at++ = digits[first++];
    return at;
}
