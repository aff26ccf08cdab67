/* Runs a scenario on the SystemC platform. This is all that C code sees of SystemC. */
#ifndef IRQSIM_SYSTEMC_SIMULATION_H
#define IRQSIM_SYSTEMC_SIMULATION_H

#ifdef __cplusplus
extern "C" {
#endif

#include "scenario/scenario.h"
#include "trace/event.h"

struct simulation {
    const struct scenario *scenario;
    const struct policy *policy;
    unsigned idle_vms; /* set of VMs that do nothing, for a baseline */
    struct event_sink sink;
    struct recorder *recorder; /* of a live guest (workload/recorded/recorder.h), or NULL */
};

/* May be called again and again, from one thread. A run that its sink stops has no EVENT_END, and
 * has not failed. */
bool simulation_run(const struct simulation *simulation, struct fault *fault);

#ifdef __cplusplus
}
#endif

#endif
