/* Which kind of guest a VM has. */
#include "machine/state.h"
#include "workload/described/described.h"

struct guest *guest_create(const struct guest_setup *setup, struct fault *fault)
{
    const struct scenario_vm *vm = &setup->scenario->vms[setup->vm];
    if (vm->guest) {
        fault_at(fault, vm->place, "this build cannot run a real guest");
        return NULL;
    }
    return described_guest_create(setup, fault);
}
