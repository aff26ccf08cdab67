/* Sets the GIC up before time starts, as each described guest would have done. A real guest does
 * that itself, but its lines are edges or levels from the start, so that no early pulse is lost. */
#include "machine/state.h"
#include "path/distributor.h"
#include "path/sets.h"

static uint64_t configure(struct machine *machine, unsigned cpu, uint32_t offset,
                          unsigned size_bytes, bool writes, uint64_t value)
{
    struct bus_access access = {BUS_GICD, cpu, LEVEL_GUEST, offset, size_bytes, writes, value};
    if (machine->hypervisor)
        hypervisor_configure(machine->hypervisor, &access);
    else
        distributor_access(machine->bus, &machine->ledger,
                           machine->scenario->vms[machine->cores[cpu].vm].cpus, &access);
    return access.value;
}

static void connect_line(struct machine *machine, const struct scenario_vm *vm,
                         const struct scenario_irq *irq)
{
    unsigned cpu = set_lowest(irq->cpus);
    uint32_t offset = GICD_ICFGR + irq->id / 16 * 4;
    uint64_t edge = UINT64_C(2) << irq->id % 16 * 2;
    uint64_t others = configure(machine, cpu, offset, 4, false, 0) & ~edge;
    configure(machine, cpu, offset, 4, true, irq->level ? others : others | edge);
    configure(machine, cpu, GICD_ITARGETSR + irq->id, 1, true, vcpus_of(vm->cpus, irq->cpus));
}

static void boot_cpu(struct machine *machine, const struct scenario_vm *vm, unsigned cpu)
{
    enum bus_target interface = machine->hypervisor ? BUS_GICV : BUS_GICC;
    configure(machine, cpu, GICD_CTLR, 4, true, GIC_CTLR_ENABLE_GRP0);
    bus_write(machine->bus, cpu, interface, GICC_PMR, GIC_IDLE_PRIORITY);
    bus_write(machine->bus, cpu, interface, GICC_CTLR, GIC_CTLR_ENABLE_GRP0);
    for (unsigned i = 0; i < vm->irq_count; i++) {
        const struct scenario_irq *irq = &vm->irqs[i];
        if (!(irq->cpus >> cpu & 1))
            continue;
        configure(machine, cpu, GICD_IPRIORITYR + irq->id, 1, true, irq->priority);
        configure(machine, cpu, GICD_ISENABLER + irq->id / 32 * 4, 4, true, 1U << irq->id % 32);
    }
}

void boot_gic(struct machine *machine)
{
    if (machine->hypervisor)
        hypervisor_boot(machine->hypervisor);
    for (unsigned index = 0; index < machine->scenario->vm_count; index++) {
        const struct scenario_vm *vm = &machine->scenario->vms[index];
        for (unsigned i = 0; i < vm->irq_count; i++)
            if (vm->irqs[i].source == SOURCE_PL)
                connect_line(machine, vm, &vm->irqs[i]);
        if (machine->guests[index] && !vm->guest)
            FOR_EACH_MEMBER (cpu, vm->cpus)
                boot_cpu(machine, vm, cpu);
    }
}
