/* What happened in a run, whether it was simulated, co-simulated or logged by a board.
 *
 * A run is one `run_info` and then events in time order. Every figure comes from these alone. */
#ifndef IRQSIM_TRACE_EVENT_H
#define IRQSIM_TRACE_EVENT_H

#include "base/counter.h"
#include "base/limits.h"

#include <stdbool.h>

/* Beside each kind: the fields that it uses. */
enum event_kind {
    EVENT_RAISE, /* vm irq cpu: the source fired; every firing has one */
    EVENT_MERGE, /* vm irq cpu: the raise just before joined one that was still pending */
    EVENT_DROP,  /* vm irq cpu: the oldest pending raise was thrown away */
    EVENT_ENTER, /* vm irq cpu: the handler starts, for the oldest pending raise */
    EVENT_EXIT,  /* vm irq cpu: the handler ends; handlers on one CPU nest */
    EVENT_PASS,  /* vm cpu: `a` passes of background work have ended, each of `b` picoseconds */
    EVENT_EL2,   /* vm cpu detail (el2_cause): `a` ns at EL2 end now, `b` of them in the RTM */

    /* The RTM's decisions. */
    EVENT_PERIOD,    /* period number `a` starts */
    EVENT_MODE,      /* vm: enters mode `a` */
    EVENT_MASK,      /* vm irq */
    EVENT_UNMASK,    /* vm irq */
    EVENT_FAIL_SAFE, /* vm: it spent its last budget; `a` is the set of VMs silenced */
    EVENT_PARK,      /* vm cpu */
    EVENT_RESUME,    /* vm cpu */

    /* Samples: at the end of the warm-up, at the end of the run, and evenly between. */
    EVENT_COUNTER,   /* vm cpu detail (counter): totals so far, `a` in the guest and `b` at EL2 */
    EVENT_OCCUPANCY, /* vm (an owner): holds `a` lines of the L2 */
    EVENT_EVICTIONS, /* vm (an owner): has evicted `a` L2 lines of owner `detail` so far */

    EVENT_CONSOLE, /* vm: the guest printed the line `text` */
    EVENT_LOST,    /* `a` records are missing here */
    EVENT_END,     /* the run is whole */
    EVENT_KINDS,
};

enum el2_cause {
    EL2_FORWARD,     /* a guest's interrupt */
    EL2_MAINTENANCE, /* refilling list registers */
    EL2_TRAP,        /* an emulated access, such as sending an SGI */
    EL2_MESSAGE,     /* from another CPU */
    EL2_RTM,         /* the RTM's timer or counter */
    EL2_CAUSES,
};

struct event {
    uint64_t time_ns;
    enum event_kind kind;
    uint8_t vm;
    uint8_t irq;
    uint8_t cpu;
    uint8_t detail;
    uint64_t a;
    uint64_t b;
    const char *text; /* valid during the call that passes the event */
};

struct run_irq {
    const char *name;
    unsigned id;
    uint8_t priority;
    uint32_t value;
    uint64_t deadline_ns;
};

struct run_vm {
    const char *name;
    const char *criticality;
    unsigned cpus;
    unsigned colors;
    unsigned mode_count; /* modes it can be in, at least 1 */
    struct run_irq irqs[MAX_VM_IRQS];
    unsigned irq_count;
};

/* Whoever produces the events owns the strings, until the run has ended. */
struct run_info {
    const char *origin; /* "model", "cosim", "board" or "qemu" */
    const char *version;
    const char *scenario; /* its file name without the directory */
    const char *description;
    const char *platform;
    const char *policy;
    const char *policy_kind;
    uint64_t seed;
    uint64_t duration_ns;
    uint64_t warmup_ns;
    uint64_t l2_lines;
    struct run_vm vms[MAX_VMS];
    unsigned vm_count;
    unsigned critical_vm;
};

struct event_sink {
    void *context;
    void (*begin)(void *context, const struct run_info *info);
    /* Returns false to stop the run, as when the disk is full. The sink keeps the reason. */
    bool (*event)(void *context, const struct event *event);
};

#endif
