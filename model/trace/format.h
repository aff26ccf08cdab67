/* How each kind of event is spelt in a trace. The writer, the reader and the exporters share it. */
#ifndef IRQSIM_TRACE_FORMAT_H
#define IRQSIM_TRACE_FORMAT_H

#include "trace/event.h"

#include <stddef.h>

#define TRACE_MAGIC "irqsim-trace"
#define TRACE_HYPERVISOR "hypervisor" /* the owner of L2 lines that is not a VM */

enum {
    TRACE_FORMAT = 1,
    MAX_DECIMAL_DIGITS = 20,
};

enum event_field {
    FIELD_NONE, /* ends a list */
    FIELD_VM,
    FIELD_IRQ,
    FIELD_CPU,
    FIELD_OWNER,   /* in `vm` */
    FIELD_VICTIM,  /* an owner, in `detail` */
    FIELD_CAUSE,   /* in `detail` */
    FIELD_COUNTER, /* in `detail` */
    FIELD_MODE,    /* in `a` */
    FIELD_VM_SET,  /* in `a` */
    FIELD_A,
    FIELD_B,
    FIELD_TEXT,
};

struct event_format {
    const char *name;
    enum event_field fields[6];
    const char *usage; /* the fields, for messages */
};

extern const struct event_format event_formats[EVENT_KINDS];

bool event_has_field(enum event_kind kind, enum event_field field);
bool event_is_decision(enum event_kind kind);

const char *el2_cause_name(enum el2_cause cause);

/* A VM's name, or the hypervisor's. */
const char *owner_name(const struct run_info *info, unsigned owner);

/* The cause, counter or victim of an event that has one, or else "". */
const char *event_detail_name(const struct run_info *info, const struct event *event);

/* Writes the digits, with no terminator, and returns their end. Several times faster than printf,
 * which would take longer than simulating the event did. */
char *put_decimal(char *at, uint64_t value);

#endif
