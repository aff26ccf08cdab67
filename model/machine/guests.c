/* Which kind of guest a VM has. */
#include "machine/state.h"
#include "workload/described/described.h"
#include "workload/live/live.h"

struct guest *guest_create(const struct guest_setup *setup, struct fault *fault)
{
    return setup->scenario->vms[setup->vm].guest ? live_guest_create(setup, fault)
                                                 : described_guest_create(setup, fault);
}
