/* A guest as the CPU model sees it: something that says, again and again, what it does next.
 *
 * The CPU model carries each action out in simulated time, with any hypervisor work that it causes
 * or that interrupts it, and then asks for the next. A guest never sees EL2. */
#ifndef IRQSIM_WORKLOAD_GUEST_H
#define IRQSIM_WORKLOAD_GUEST_H

#include "scenario/scenario.h"
#include "soc/memory/cluster.h"

/* The register blocks that a guest can reach. */
enum device {
    DEVICE_DISTRIBUTOR,   /* GICD; under Bao each access traps and is emulated */
    DEVICE_CPU_INTERFACE, /* GICV under Bao, GICC without */
    DEVICE_GENERATOR,
    DEVICE_TIMER, /* this CPU's system registers */
    DEVICE_PMU,   /* likewise */
};

struct register_access {
    enum device device;
    uint32_t offset; /* as that device's own header gives it */
    unsigned size_bytes;
    uint64_t value; /* to write */
};

enum guest_action_kind {
    /* These take time. */
    GUEST_RUN,   /* `job`, which the guest owns and keeps until it is next asked */
    GUEST_READ,  /* `access`; the next view has the value */
    GUEST_WRITE, /* `access` */
    GUEST_WAIT,  /* WFI: until the IRQ input is high, which may be at once */

    /* These only tell the trace. */
    GUEST_TAKE_IRQ, /* the core takes the IRQ exception, which the PMU counts */
    GUEST_ENTER,    /* the handler of `id`, just acknowledged, starts */
    GUEST_EXIT,     /* the handler of `id` ends */
    GUEST_PASS,     /* a pass of background work has ended, `pass_ps` long */
    GUEST_PRINT,    /* the line `text`, which the guest keeps until it is next asked */
};

struct guest_action {
    enum guest_action_kind kind;
    struct job *job;
    bool interruptible; /* ask again as soon as the IRQ input is high; the job keeps its place */
    struct register_access access;
    unsigned id; /* GIC ID; one that the scenario does not name is left out of the trace */
    uint64_t pass_ps;
    const char *text;
};

/* What one of the guest's CPUs can see when it is asked. */
struct guest_view {
    unsigned vcpu; /* from 0, in the order of the VM's CPUs */
    uint64_t now_ps;
    bool irq;         /* the IRQ input: the virtual one under Bao */
    bool interrupted; /* the last job was left before its end */
    bool refused;     /* the last access was to no register, or to another VM's */
    uint64_t value;   /* of the last read */
};

/* The first member of each kind of guest. Whoever creates one destroys it. */
struct guest {
    /* `action` comes zeroed. Returning false ends the run with the fault. */
    bool (*next)(struct guest *guest, const struct guest_view *view, struct guest_action *action,
                 struct fault *fault);
    void (*destroy)(struct guest *guest);
};

/* What each kind of guest is created from. It takes its memory from the cluster, as the owner
 * `vm`. The scenario and the cluster outlive the guest. */
struct guest_setup {
    const struct scenario *scenario;
    unsigned vm;
    unsigned colors;
    struct cluster *cluster;
    struct recorder *recorder; /* or NULL */
};

#endif
