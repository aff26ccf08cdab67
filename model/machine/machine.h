/* The cores and all that runs on them, between two events of the SystemC kernel.
 *
 * The platform calls machine_react until it and the wires are quiet, and then machine_run, and lets
 * its own time catch up before it calls again. */
#ifndef IRQSIM_MACHINE_MACHINE_H
#define IRQSIM_MACHINE_MACHINE_H

#include "path/bus.h"
#include "scenario/scenario.h"
#include "soc/memory/cluster.h"
#include "trace/event.h"

/* All of it outlives the machine. */
struct machine_setup {
    const struct scenario *scenario;
    const struct policy *policy;
    unsigned idle_vms;
    struct event_sink sink;
    struct bus bus;      /* not used before machine_boot */
    struct fault *fault; /* for whatever fails, now or in the run */
    struct recorder *recorder;
};

struct machine;

struct machine *machine_create(const struct machine_setup *setup);
void machine_destroy(struct machine *machine);

/* For the PMUs to count from. */
struct cluster *machine_cluster(struct machine *machine);

/* Sets the devices up and begins the events, at time 0. */
void machine_boot(struct machine *machine);

/* Lets each core act on its inputs, which are sets of CPUs. True if one has more to do at this
 * time, once the wires have settled. */
bool machine_react(struct machine *machine, unsigned irqs, unsigned virtual_irqs);

/* Runs until a core needs the kernel, and no later than `until_ps`. */
struct cluster_stop machine_run(struct machine *machine, uint64_t until_ps);

/* The run is over: at its end, stopped by the sink, or failed. */
bool machine_has_ended(const struct machine *machine);
bool machine_has_failed(const struct machine *machine);

/* What the sources do, told before the GIC sees it. */
void machine_lines_fired(struct machine *machine, uint32_t lines);
void machine_timer_changed(struct machine *machine, unsigned cpu, unsigned id, bool high);

#endif
