#include "workload/files/files.h"

#include "qemu-bridge/launch/memory.h"
#include "workload/recorded/replays.h"

static bool check_work(struct replays *replays, const struct work *work, struct fault *fault)
{
    for (size_t i = 0; i < work->count; i++)
        if (work->steps[i].op == STEP_REPLAY && !replays_check(replays, &work->steps[i], fault))
            return false;
    return true;
}

static bool check_vm(const struct scenario_vm *vm, struct fault *fault)
{
    struct fault cause;
    if (vm->guest)
        return shared_memory_check(vm->guest, vm->memory_bytes, &cause) ||
               fault_at(fault, vm->place, "VM '%s': %s", vm->name, cause.text);
    struct replays *replays = replays_create(&(struct guest_setup){0});
    bool valid = check_work(replays, &vm->background, fault);
    for (unsigned i = 0; valid && i < vm->irq_count; i++)
        valid = check_work(replays, &vm->irqs[i].work, fault);
    replays_destroy(replays);
    return valid;
}

bool workload_check_files(const struct scenario *scenario, struct fault *fault)
{
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        if (!check_vm(&scenario->vms[vm], fault))
            return false;
    return true;
}
