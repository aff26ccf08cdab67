/* What Bao does with an interrupt or a trapped access, with the RTM inside it.
 *
 * It drives the modelled registers as Bao drives the real ones, and hands the CPU model the jobs
 * that this costs. The time is the ledger's. */
#ifndef IRQSIM_HYPERVISOR_HYPERVISOR_H
#define IRQSIM_HYPERVISOR_HYPERVISOR_H

#include "path/bus.h"
#include "path/ledger.h"
#include "soc/memory/cluster.h"

/* All of it outlives the hypervisor. */
struct hypervisor_setup {
    const struct scenario *scenario;
    const struct policy *policy;
    struct cluster *cluster;
    struct ledger *ledger;
    struct bus bus;
};

struct hypervisor;

struct hypervisor *hypervisor_create(const struct hypervisor_setup *setup, struct fault *fault);
void hypervisor_destroy(struct hypervisor *hypervisor);

/* These three take no time. The first sets up the GIC and starts the RTM. The second emulates an
 * access to the distributor. The third sends a CPU's guest an SGI from outside. */
void hypervisor_boot(struct hypervisor *hypervisor);
void hypervisor_configure(struct hypervisor *hypervisor, struct bus_access *access);
void hypervisor_send_sgi(struct hypervisor *hypervisor, unsigned cpu, unsigned id);

/* The CPU takes a physical IRQ to EL2, or with `trapped` its guest's access to the distributor,
 * which the caller keeps until the return. Gives the first job. */
struct job *hypervisor_enter(struct hypervisor *hypervisor, unsigned cpu,
                             struct bus_access *trapped);

/* The last job has ended. Gives the next, or NULL when the CPU leaves EL2. */
struct job *hypervisor_next(struct hypervisor *hypervisor, unsigned cpu);

/* Whether that call will use the bus. */
bool hypervisor_needs_registers(const struct hypervisor *hypervisor, unsigned cpu);

/* A parked CPU takes interrupts, but its guest does not run. */
bool hypervisor_is_parked(const struct hypervisor *hypervisor, unsigned cpu);

#endif
