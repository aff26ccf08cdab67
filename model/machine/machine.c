#include "machine/state.h"
#include "path/sets.h"
#include "table/run_info.h"

#include <glib.h>

static void passed(void *context, unsigned cpu, uint64_t time_ps, uint64_t count, uint64_t pass_ps)
{
    struct ledger *ledger = context;
    ledger->now_ps = MAX(ledger->now_ps, time_ps);
    ledger_put(ledger, &(struct event){.kind = EVENT_PASS,
                                       .vm = ledger->vm_of_cpu[cpu],
                                       .cpu = (uint8_t)cpu,
                                       .a = count,
                                       .b = pass_ps});
}

static bool load_vm(struct machine *machine, unsigned vm, bool idle, struct recorder *recorder)
{
    struct guest_setup setup = {machine->scenario, vm, machine->policy->vms[vm].colors,
                                machine->cluster, recorder};
    if (!idle) {
        machine->guests[vm] = guest_create(&setup, machine->fault);
        if (!machine->guests[vm])
            return false;
    }
    unsigned cpus = machine->scenario->vms[vm].cpus;
    machine->cpus |= cpus;
    FOR_EACH_MEMBER (cpu, cpus) {
        struct core *core = &machine->cores[cpu];
        *core = (struct core){
            .cpu = cpu,
            .vm = vm,
            .guest = machine->guests[vm],
            .state = idle ? CORE_WAITING : CORE_READY,
            .view.vcpu = vcpu_of(cpus, cpu),
            .stall.kind = OP_STALL,
            .stall_job = {.ops = &core->stall, .op_count = 1, .level = LEVEL_GUEST},
        };
    }
    return true;
}

/* The critical VM gets its memory first, so that it lies where it does when the VM is alone. */
static bool load(struct machine *machine, const struct machine_setup *run)
{
    const struct scenario *scenario = machine->scenario;
    if (scenario->has_hypervisor) {
        struct hypervisor_setup setup = {scenario, machine->policy, machine->cluster,
                                         &machine->ledger, machine->bus};
        machine->hypervisor = hypervisor_create(&setup, machine->fault);
        if (!machine->hypervisor)
            return false;
    }
    for (unsigned i = 0; i < scenario->vm_count; i++) {
        unsigned vm = (scenario->critical_vm + i) % scenario->vm_count;
        if (!load_vm(machine, vm, run->idle_vms >> vm & 1, run->recorder))
            return false;
    }
    return sources_plan(machine);
}

struct machine *machine_create(const struct machine_setup *setup)
{
    const struct scenario *scenario = setup->scenario;
    struct machine *machine = g_new0(struct machine, 1);
    machine->scenario = scenario;
    machine->policy = setup->policy;
    machine->bus = setup->bus;
    machine->fault = setup->fault;
    machine->end_ps = scenario->duration_ns * PS_PER_NS;
    ledger_init(&machine->ledger, scenario, setup->sink);
    machine->cluster = cluster_create(&scenario->platform, scenario->seed,
                                      (struct pass_listener){&machine->ledger, passed});
    if (load(machine, setup))
        return machine;
    machine_destroy(machine);
    return NULL;
}

void machine_destroy(struct machine *machine)
{
    for (unsigned vm = 0; vm < MAX_VMS; vm++)
        if (machine->guests[vm])
            machine->guests[vm]->destroy(machine->guests[vm]);
    hypervisor_destroy(machine->hypervisor);
    cluster_destroy(machine->cluster);
    g_free(machine);
}

struct cluster *machine_cluster(struct machine *machine)
{
    return machine->cluster;
}

void machine_boot(struct machine *machine)
{
    run_info_fill(&machine->info, machine->scenario, machine->policy);
    machine->ledger.sink.begin(machine->ledger.sink.context, &machine->info);
    machine->unsettled = machine->cpus;
    boot_gic(machine);
    sources_boot(machine);
}

bool machine_react(struct machine *machine, unsigned irqs, unsigned virtual_irqs)
{
    if (machine->ledger.now_ps >= machine->sources_due_ps) {
        sources_serve(machine);
        return true;
    }
    unsigned changed = (irqs ^ machine->irqs) | (virtual_irqs ^ machine->virtual_irqs);
    unsigned cpus = (machine->unsettled | changed) & machine->cpus;
    machine->irqs = irqs;
    machine->virtual_irqs = virtual_irqs;
    machine->unsettled = 0;
    FOR_EACH_MEMBER (cpu, cpus)
        machine->unsettled |= (unsigned)core_react(machine, &machine->cores[cpu]) << cpu;
    return machine->unsettled != 0;
}

/* Before the kernel's next event no input can change, so a core that needs no register goes on to
 * its next job without the kernel. */
static bool goes_on(struct machine *machine, struct cluster_stop stop, uint64_t until_ps)
{
    machine->ledger.now_ps = stop.time_ps;
    if (stop.reason != STOP_JOB_DONE)
        return false;
    struct core *core = &machine->cores[stop.cpu];
    core_job_done(core);
    machine->ahead = true;
    bool unsettled = stop.time_ps == until_ps || core_react(machine, core);
    machine->ahead = false;
    machine->unsettled |= (unsigned)unsettled << stop.cpu;
    return !unsettled && !machine->ledger.closed;
}

/* What is due at the very end belongs to the time after the run. */
struct cluster_stop machine_run(struct machine *machine, uint64_t until_ps)
{
    struct ledger *ledger = &machine->ledger;
    until_ps = MIN(until_ps, MIN(machine->sources_due_ps, machine->samples.next_ps));
    struct cluster_stop stop;
    do
        stop = cluster_run(machine->cluster, until_ps);
    while (goes_on(machine, stop, until_ps));
    if (stop.time_ps == machine->samples.next_ps)
        samples_take(machine);
    if (stop.time_ps == machine->end_ps) {
        ledger_put(ledger, &(struct event){.kind = EVENT_END});
        ledger->closed = true;
    }
    return stop;
}

bool machine_has_ended(const struct machine *machine)
{
    return machine->ledger.closed;
}

bool machine_has_failed(const struct machine *machine)
{
    return machine->failed;
}
