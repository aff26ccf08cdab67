/* The machine's state, and what its files call in each other. */
#ifndef IRQSIM_MACHINE_STATE_H
#define IRQSIM_MACHINE_STATE_H

#include "hypervisor/hypervisor.h"
#include "machine/machine.h"
#include "path/releases.h"
#include "soc/generator/setup.h"
#include "workload/guest.h"

/* Where a core's guest is. The core itself may be at EL2 meanwhile. */
enum core_state {
    CORE_READY, /* to be asked for its next action */
    CORE_RUNNING,
    CORE_WAITING,
    CORE_POISED,    /* to begin an access, once the kernel has caught up */
    CORE_ACCESSING, /* a register: nothing interrupts that */
    CORE_TRAPPED,
};

struct core {
    unsigned cpu;
    unsigned vm;
    struct guest *guest; /* the machine's; NULL in an idle VM */
    enum core_state state;
    bool at_el2;
    bool busy; /* the cluster has a job of its */
    struct guest_view view;
    struct guest_action action;
    struct bus_access access;
    struct op stall;
    struct job stall_job;
};

struct line {
    const struct scenario_irq *irq; /* NULL if it is not in use */
    struct generator_setup setup;
    size_t next_storm;
    uint64_t next_storm_ps; /* when to program it */
};

/* A timer or an SGI on one CPU. */
struct clocked {
    struct releases releases;
    unsigned cpu;
    bool running; /* an SGI always is; a timer, while its output is high */
};

struct samples {
    uint64_t next_ps;
    uint64_t counters[MAX_CPUS][COUNTER_KINDS]; /* both as last told */
    uint64_t evictions[MAX_OWNERS][MAX_OWNERS];
};

struct machine {
    const struct scenario *scenario;
    const struct policy *policy;
    struct bus bus;
    struct fault *fault;
    bool failed;
    bool ahead;         /* of the kernel, so that no register may be used */
    unsigned unsettled; /* CPUs with more to do now, even if their inputs stay as they are */
    unsigned irqs;
    unsigned virtual_irqs;
    uint64_t end_ps;
    struct run_info info;
    struct ledger ledger;
    struct cluster *cluster;
    struct hypervisor *hypervisor; /* or NULL */
    struct guest *guests[MAX_VMS]; /* NULL for an idle VM */
    unsigned cpus;                 /* those of the VMs */
    struct core cores[MAX_CPUS];
    struct line lines[PL_LINES];
    struct clocked clocked[MAX_CPUS * (GIC_SGIS + 2)];
    unsigned clocked_count;
    uint64_t sources_due_ps; /* no source needs a look before this */
    struct samples samples;
};

/* guests.c */
struct guest *guest_create(const struct guest_setup *setup, struct fault *fault);

/* boot.c */
void boot_gic(struct machine *machine);

/* core.c. The first gives true if the core has more to do at this time, once the kernel has caught
 * up and the wires have settled. */
bool core_react(struct machine *machine, struct core *core);
void core_job_done(struct core *core);

/* sources.c */
bool sources_plan(struct machine *machine);
void sources_boot(struct machine *machine);
void sources_serve(struct machine *machine);

/* samples.c */
void samples_take(struct machine *machine);

#endif
