/* One core: carries out its guest's actions, and goes to EL2 when it must. */
#include "machine/state.h"
#include "path/distributor.h"
#include "path/sets.h"

/* What a step leaves the core to do at this time. */
enum next {
    NEXT_NOTHING,
    NEXT_ASK,
    NEXT_SETTLE, /* it may have changed its own inputs, so it looks at them again */
};

static void start(struct machine *machine, struct core *core, struct job *job)
{
    core->busy = job != NULL;
    cluster_start(machine->cluster, core->cpu, job);
}

static void count(struct machine *machine, struct core *core, enum counter counter,
                  enum level level)
{
    cluster_add_count(machine->cluster, core->cpu, counter, level, 1);
}

static void enter_el2(struct machine *machine, struct core *core, struct bus_access *trapped)
{
    core->at_el2 = true;
    start(machine, core, hypervisor_enter(machine->hypervisor, core->cpu, trapped));
    count(machine, core, COUNTER_EXCEPTIONS, LEVEL_HYPERVISOR);
}

static unsigned vm_cpus(const struct machine *machine, const struct core *core)
{
    return machine->scenario->vms[core->vm].cpus;
}

static bool is_allowed(const struct machine *machine, const struct core *core)
{
    const struct bus_access *access = &core->access;
    if (access->target == BUS_GICD)
        return distributor_allows(access->offset, access->size_bytes);
    if (access->target != BUS_GENERATOR)
        return access->target >= BUS_TIMER || access->offset <= GICC_DIR;
    uint32_t page = access->offset / GENERATOR_PAGE_BYTES;
    const struct scenario_irq *irq = page < PL_LINES ? machine->lines[page].irq : NULL;
    return irq && irq->cpus & vm_cpus(machine, core);
}

static void transport(struct machine *machine, struct core *core)
{
    struct bus_access *access = &core->access;
    core->view.refused =
        !(access->target == BUS_GICD
              ? distributor_access(machine->bus, &machine->ledger, vm_cpus(machine, core), access)
              : machine->bus.transport(machine->bus.context, access));
    core->view.value = access->value;
}

static uint64_t time_of(const struct platform *platform, const struct bus_access *access)
{
    if (access->target == BUS_GENERATOR)
        return access->writes ? platform->generator_write_ps : platform->generator_read_ps;
    if (!access->writes)
        return platform->gic_read_ps;
    return access->target == BUS_GICD ? platform->gic_distributor_write_ps : platform->gic_write_ps;
}

static struct bus_access bus_access_of(const struct machine *machine, const struct core *core)
{
    static const enum bus_target targets[] = {
        [DEVICE_DISTRIBUTOR] = BUS_GICD,
        [DEVICE_CPU_INTERFACE] = BUS_GICC,
        [DEVICE_GENERATOR] = BUS_GENERATOR,
        [DEVICE_TIMER] = BUS_TIMER,
        [DEVICE_PMU] = BUS_PMU,
    };
    const struct register_access *access = &core->action.access;
    enum bus_target target = targets[access->device];
    bool writes = core->action.kind == GUEST_WRITE;
    return (struct bus_access){
        .target = target == BUS_GICC && machine->hypervisor ? BUS_GICV : target,
        .cpu = core->cpu,
        .level = LEVEL_GUEST,
        .offset = access->offset,
        .size_bytes = target >= BUS_TIMER ? bus_register_bytes(target) : access->size_bytes,
        .writes = writes,
        .value = writes ? access->value : 0,
    };
}

static void note_sgi(struct machine *machine, const struct core *core)
{
    uint32_t value = (uint32_t)core->access.value;
    FOR_EACH_MEMBER (target, distributor_sgi_targets(vm_cpus(machine, core), core->cpu, value))
        ledger_irq(&machine->ledger, EVENT_RAISE, target, value % GIC_SGIS);
}

/* A read acts as it starts and a write as it ends. System registers take no time of their own. */
static enum next begin_access(struct machine *machine, struct core *core)
{
    struct bus_access *access = &core->access;
    *access = bus_access_of(machine, core);
    core->view.refused = !is_allowed(machine, core);
    if (core->view.refused)
        return NEXT_ASK;
    if (machine->ahead && (!access->writes || access->target >= BUS_TIMER)) {
        core->state = CORE_POISED;
        return NEXT_SETTLE;
    }
    if (access->target >= BUS_TIMER) {
        transport(machine, core);
        return access->writes ? NEXT_SETTLE : NEXT_ASK;
    }
    if (access->target == BUS_GICD && access->writes && access->offset == GICD_SGIR)
        note_sgi(machine, core);
    if (access->target == BUS_GICD && machine->hypervisor) {
        core->state = CORE_TRAPPED;
        enter_el2(machine, core, access);
        return NEXT_NOTHING;
    }
    if (!access->writes)
        transport(machine, core);
    core->state = CORE_ACCESSING;
    core->stall.count = time_of(&machine->scenario->platform, access);
    start(machine, core, &core->stall_job);
    return NEXT_NOTHING;
}

static enum next act(struct machine *machine, struct core *core)
{
    const struct guest_action *action = &core->action;
    struct ledger *ledger = &machine->ledger;
    struct event event = {.vm = (uint8_t)core->vm};
    switch (action->kind) {
    case GUEST_RUN:
        core->view.interrupted = action->interruptible && core->view.irq;
        if (core->view.interrupted)
            return NEXT_ASK;
        core->state = CORE_RUNNING;
        start(machine, core, action->job);
        return NEXT_NOTHING;
    case GUEST_READ:
    case GUEST_WRITE:
        return begin_access(machine, core);
    case GUEST_WAIT:
        if (core->view.irq)
            return NEXT_ASK;
        core->state = CORE_WAITING;
        return NEXT_NOTHING;
    case GUEST_TAKE_IRQ:
        count(machine, core, COUNTER_EXCEPTIONS, LEVEL_GUEST);
        count(machine, core, COUNTER_IRQS, LEVEL_GUEST);
        return NEXT_ASK;
    case GUEST_ENTER:
    case GUEST_EXIT:
        ledger_irq(ledger, action->kind == GUEST_ENTER ? EVENT_ENTER : EVENT_EXIT, core->cpu,
                   action->id);
        return NEXT_ASK;
    case GUEST_PASS:
        event.kind = EVENT_PASS;
        event.cpu = (uint8_t)core->cpu;
        event.a = 1;
        event.b = action->pass_ps;
        break;
    case GUEST_PRINT:
        event.kind = EVENT_CONSOLE;
        event.text = action->text;
        break;
    }
    ledger_put(ledger, &event);
    return NEXT_ASK;
}

static bool ask(struct machine *machine, struct core *core, bool irq)
{
    enum next next = NEXT_ASK;
    core->state = CORE_READY;
    core->view.now_ps = machine->ledger.now_ps;
    core->view.irq = irq;
    while (next == NEXT_ASK && !machine->ledger.closed) {
        core->action = (struct guest_action){0};
        if (!core->guest->next(core->guest, &core->view, &core->action, machine->fault)) {
            machine->failed = machine->ledger.closed = true;
            return false;
        }
        core->view.interrupted = false;
        next = act(machine, core);
    }
    return next == NEXT_SETTLE;
}

static bool run_guest(struct machine *machine, struct core *core, bool irq)
{
    if (core->state == CORE_WAITING && (!irq || !core->guest))
        return false;
    if (core->state == CORE_RUNNING) {
        if (!irq || !core->action.interruptible) {
            if (!core->busy)
                start(machine, core, core->action.job);
            return false;
        }
        start(machine, core, NULL);
        core->view.interrupted = true;
    }
    return ask(machine, core, irq);
}

/* True once it has left. */
static bool continue_at_el2(struct machine *machine, struct core *core)
{
    struct job *job = hypervisor_next(machine->hypervisor, core->cpu);
    if (job) {
        start(machine, core, job);
        return false;
    }
    core->at_el2 = false;
    if (core->state == CORE_TRAPPED) {
        core->state = CORE_READY;
        core->view.value = core->access.value;
    }
    return true;
}

static bool needs_registers(const struct machine *machine, const struct core *core)
{
    return core->at_el2 ? hypervisor_needs_registers(machine->hypervisor, core->cpu)
                        : core->state == CORE_ACCESSING && core->access.writes;
}

bool core_react(struct machine *machine, struct core *core)
{
    if (core->busy && (core->at_el2 || core->state == CORE_ACCESSING))
        return false;
    if (machine->ahead && needs_registers(machine, core))
        return true;
    if (core->at_el2 && !continue_at_el2(machine, core))
        return false;
    if (core->state == CORE_POISED) {
        core->state = CORE_READY;
        return begin_access(machine, core) != NEXT_NOTHING;
    }
    if (core->state == CORE_ACCESSING) {
        core->state = CORE_READY;
        if (core->access.writes) {
            transport(machine, core);
            return true;
        }
    }
    bool irq = machine->irqs >> core->cpu & 1;
    if (!machine->hypervisor)
        return run_guest(machine, core, irq);

    /* EXC_IRQ counts at the level that is interrupted, so it counts a forwarded interrupt twice. */
    if (irq) {
        bool parked = hypervisor_is_parked(machine->hypervisor, core->cpu);
        enter_el2(machine, core, NULL);
        count(machine, core, COUNTER_IRQS, parked ? LEVEL_HYPERVISOR : LEVEL_GUEST);
        return false;
    }
    if (!core->busy && hypervisor_is_parked(machine->hypervisor, core->cpu))
        return false;
    return run_guest(machine, core, machine->virtual_irqs >> core->cpu & 1);
}

void core_job_done(struct core *core)
{
    core->busy = false;
    if (!core->at_el2 && core->state == CORE_RUNNING)
        core->state = CORE_READY;
}
