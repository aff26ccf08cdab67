/* The state of the system as named values over time, which is what waveform viewers draw. */
#ifndef IRQSIM_TRACE_EXPORT_SIGNALS_H
#define IRQSIM_TRACE_EXPORT_SIGNALS_H

#include "trace/event.h"

enum signal_kind {
    SIGNAL_PERIOD,    /* of the system */
    SIGNAL_L2_LINES,  /* of an owner */
    SIGNAL_MODE,      /* of a VM */
    SIGNAL_FAIL_SAFE, /* of a VM: silenced by one */
    SIGNAL_PASSES,    /* of a VM, so far */
    SIGNAL_EL2,       /* of a CPU. A stretch is only known when it ends, so this stays 0 here. */
    SIGNAL_PARKED,    /* of a CPU */
    SIGNAL_RAISED,    /* of an interrupt, so far */
    SIGNAL_PENDING,   /* of an interrupt: raises that wait */
    SIGNAL_ACTIVE,    /* of an interrupt: handlers that have begun and not ended */
    SIGNAL_MASKED,    /* of an interrupt */
    SIGNAL_KINDS,
};

enum {
    SUBJECTS = MAX_VMS * MAX_VM_IRQS, /* the most things that one kind can be of */
    MAX_HANDLERS = 32,                /* nested on one CPU: the GIC's levels of priority */
};

/* `subject` is an owner, a VM, a CPU or what irq_subject gives. */
struct signal {
    enum signal_kind kind;
    unsigned subject;
};

static inline unsigned irq_subject(unsigned vm, unsigned irq)
{
    return vm * MAX_VM_IRQS + irq;
}

/* Starts zeroed but for `info`. */
struct signals {
    const struct run_info *info;
    uint64_t values[SIGNAL_KINDS][SUBJECTS];
    unsigned handlers[MAX_CPUS][MAX_HANDLERS]; /* subjects, the outermost first */
    unsigned depth[MAX_CPUS];
    /* By the last event. */
    struct signal changed[2 * SUBJECTS];
    unsigned changed_count;
};

void signals_take(struct signals *signals, const struct event *event);

const char *signal_kind_name(enum signal_kind kind);

#endif
