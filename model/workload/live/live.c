/* Carries out each of the guest's stops as actions of the core. */
#include "workload/live/live.h"

#include "base/quantity.h"
#include "soc/gic/registers.h"
#include "workload/live/state.h"
#include "workload/recorded/recorder.h"

#include <glib.h>

/* A CPU that is off looks for its start at intervals, which grow with the time it has been off. */
#define LEAST_NAP_PS (1000 * PS_PER_NS)
#define MOST_NAP_PS (100000 * PS_PER_NS)

enum {
    NAPS_SO_FAR = 64,
};

static bool is_interface(const struct vcpu *vcpu, enum guest_action_kind kind, uint32_t offset,
                         uint32_t alias)
{
    const struct register_access *access = &vcpu->access.access;
    return vcpu->access.kind == kind && access->device == DEVICE_CPU_INTERFACE &&
           (access->offset == offset || access->offset == alias);
}

/* A handler is what lies between an interrupt's acknowledge and its end. */
static bool tell_handler(const struct live *live, const struct guest_view *view,
                         enum guest_action_kind kind, uint64_t value, struct guest_action *action)
{
    unsigned id = value & GIC_ID_MASK;
    if (id >= GIC_ID_FIRST_SPECIAL)
        return false;
    if (live->recorder && kind == GUEST_ENTER)
        recorder_enter(live->recorder, view->vcpu, id, view->now_ps);
    else if (live->recorder)
        recorder_exit(live->recorder, view->vcpu, id);
    *action = (struct guest_action){.kind = kind, .id = id};
    return true;
}

static bool begin_access(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                         struct guest_action *action, struct fault *fault)
{
    const struct stop *stop = &vcpu->stop;
    const struct platform *platform = &live->scenario->platform;
    bool writes = stop->kind == STOP_WRITE;
    if (stop->device == LINK_BUS && uart_claims(stop->address)) {
        if (writes)
            uart_write(&live->uart, stop->address, stop->value);
        else
            vcpu->result = uart_read(stop->address);
        flow_pause(vcpu, OP_STALL,
                   writes ? platform->generator_write_ps : platform->generator_read_ps, action);
        return true;
    }
    vcpu->access.kind = writes ? GUEST_WRITE : GUEST_READ;
    if (!address_decode(live, stop, &vcpu->access.access))
        return diagnose_access(live, vcpu, fault);
    if (is_interface(vcpu, GUEST_WRITE, GICC_EOIR, GICC_AEOIR) &&
        tell_handler(live, view, GUEST_EXIT, stop->value, action))
        vcpu->phase = PHASE_ACCESS;
    else
        *action = vcpu->access;
    return true;
}

/* Here and below, `action` is left empty if there is nothing for the core to do yet. */
static bool begin_stop(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                       struct guest_action *action, struct fault *fault)
{
    vcpu->access = (struct guest_action){0};
    vcpu->result = 0;
    switch (vcpu->stop.kind) {
    case STOP_READ:
    case STOP_WRITE:
        return begin_access(live, vcpu, view, action, fault);
    case STOP_CALL:
        return firmware_call(live, vcpu, view, fault);
    case STOP_WAIT:
        action->kind = GUEST_WAIT;
        return true;
    case STOP_PASS:
        if (live->recorder)
            recorder_pass(live->recorder, view->vcpu, view->now_ps);
        action->kind = GUEST_PASS;
        action->pass_ps = view->now_ps - vcpu->pass_start_ps;
        vcpu->pass_start_ps = view->now_ps;
        return true;
    case STOP_TRAP:
    case STOP_UNPATCHED:
        return diagnose_trap(live, vcpu, fault);
    default:
        return true;
    }
}

static bool finish_stop(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                        struct guest_action *action, struct fault *fault)
{
    if (vcpu->stop.kind == STOP_WAIT && !vcpu->stop.masked && view->irq) {
        vcpu->phase = PHASE_BATCH; /* to take the interrupt that woke it */
        return true;
    }
    if (vcpu->access.kind != GUEST_RUN && view->refused)
        return diagnose_access(live, vcpu, fault);
    uint64_t value = vcpu->access.kind == GUEST_READ ? view->value : vcpu->result;
    watch_answer(&vcpu->watch, value);
    if (is_interface(vcpu, GUEST_READ, GICC_IAR, GICC_AIAR))
        tell_handler(live, view, GUEST_ENTER, value, action);
    else if ((action->text = uart_take_line(&live->uart)) != NULL)
        action->kind = GUEST_PRINT;
    return flow_resume(vcpu, value, view->now_ps, fault);
}

static bool step(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                 struct guest_action *action, struct fault *fault)
{
    if (live->powered_off)
        flow_power_off(vcpu);
    switch (vcpu->phase) {
    case PHASE_OFF:
        flow_pause(vcpu, OP_STALL, CLAMP(view->now_ps / NAPS_SO_FAR, LEAST_NAP_PS, MOST_NAP_PS),
                   action);
        return true;
    case PHASE_AWAIT:
        return flow_await(live, vcpu, view, fault);
    case PHASE_BATCH:
        return flow_advance(live, vcpu, view, action, fault) &&
               (vcpu->phase != PHASE_FINISH || begin_stop(live, vcpu, view, action, fault));
    case PHASE_ACCESS:
        vcpu->phase = PHASE_FINISH;
        *action = vcpu->access;
        return true;
    default:
        return finish_stop(live, vcpu, view, action, fault);
    }
}

static bool next(struct guest *guest, const struct guest_view *view, struct guest_action *action,
                 struct fault *fault)
{
    struct live *live = (struct live *)guest;
    struct vcpu *vcpu = &live->vcpus[view->vcpu];
    vcpu->batches[vcpu->depth].unfinished |= view->interrupted && !vcpu->pauses;
    vcpu->pauses = false;
    while (action->kind == GUEST_RUN && !action->job) {
        if (step(live, vcpu, view, action, fault))
            continue;
        if (fault->status == STATUS_ENVIRONMENT && vcpu->stop.pc != 0)
            diagnose_add_last_pc(live, vcpu, fault);
        g_autofree char *cpu = g_strdup_printf(", its CPU %u", view->vcpu);
        return fault_prefix(fault, "VM '%s'%s, at %s", live->vm->name,
                            live->vcpu_count > 1 ? cpu : "",
                            quantity_rounded(QUANTITY_PS, (double)view->now_ps).text);
    }
    return true;
}

static void destroy(struct guest *guest)
{
    struct live *live = (struct live *)guest;
    for (unsigned i = 0; i < live->vcpu_count; i++)
        flow_power_off(&live->vcpus[i]);
    shared_memory_destroy(live->memory);
    g_free(live);
}

static bool load(struct live *live, const struct guest_setup *setup, struct fault *fault)
{
    const struct scenario_vm *vm = live->vm;
    live->space = cluster_allocate(setup->cluster, setup->vm, vm->memory_bytes, setup->colors);
    if (!live->space)
        return fault_at(fault, vm->place,
                        "VM '%s' needs %s, more than the DRAM that is left in its colors; give it "
                        "less 'memory' or more colors",
                        vm->name, quantity_exact(QUANTITY_BYTES, vm->memory_bytes).text);
    for (unsigned i = 0; i < live->vcpu_count; i++)
        live->vcpus[i].index = i;
    struct fault cause;
    live->memory = shared_memory_create(vm->guest, vm->memory_bytes, &cause);
    if (live->memory && flow_start(live, &live->vcpus[0], live->memory->entry, 0, &cause))
        return true;
    return cause.status == STATUS_INPUT
               ? fault_at(fault, vm->place, "VM '%s': %s", vm->name, cause.text)
               : fault_set(fault, cause.status, "VM '%s': %s", vm->name, cause.text);
}

struct guest *live_guest_create(const struct guest_setup *setup, struct fault *fault)
{
    struct live *live = g_new0(struct live, 1);
    live->guest = (struct guest){next, destroy};
    live->scenario = setup->scenario;
    live->vm = &setup->scenario->vms[setup->vm];
    live->recorder =
        setup->recorder && recorder_vm(setup->recorder) == live->vm ? setup->recorder : NULL;
    live->vcpu_count = (unsigned)__builtin_popcount(live->vm->cpus);
    if (load(live, setup, fault))
        return &live->guest;
    destroy(&live->guest);
    return NULL;
}
