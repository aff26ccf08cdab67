/* Where interrupts come from: programs the generator, sends periodic SGIs, and tells the ledger of
 * every raise, also of those that leave no sign on a wire. */
#include "machine/state.h"
#include "path/distributor.h"
#include "path/sets.h"
#include "table/generator_plan.h"

#include <glib.h>

static bool plan_irq(struct machine *machine, const struct scenario_vm *vm,
                     const struct scenario_irq *irq)
{
    if (irq->source == SOURCE_PL) {
        struct line *line = &machine->lines[irq->line];
        line->irq = irq;
        return generator_plan(machine->scenario, vm, irq, &line->setup, machine->fault);
    }
    bool is_sgi = irq->source == SOURCE_SGI;
    if (is_sgi && (vm->guest || (irq->period_ns == 0 && !irq->repeats)))
        return true;
    FOR_EACH_MEMBER (cpu, irq->cpus) {
        struct clocked *clocked = &machine->clocked[machine->clocked_count++];
        *clocked = (struct clocked){.cpu = cpu, .running = is_sgi};
        releases_init(&clocked->releases, machine->scenario, irq, cpu);
    }
    return true;
}

bool sources_plan(struct machine *machine)
{
    for (unsigned index = 0; index < machine->scenario->vm_count; index++) {
        const struct scenario_vm *vm = &machine->scenario->vms[index];
        for (unsigned i = 0; machine->guests[index] && i < vm->irq_count; i++)
            if (!plan_irq(machine, vm, &vm->irqs[i]))
                return false;
    }
    return true;
}

static void write_generator(void *context, uint32_t offset, uint32_t value)
{
    bus_write(((struct machine *)context)->bus, 0, BUS_GENERATOR, offset, value);
}

void sources_boot(struct machine *machine)
{
    for (unsigned i = 0; i < PL_LINES; i++)
        if (machine->lines[i].irq)
            generator_program((struct generator_bus){machine, write_generator},
                              &machine->lines[i].setup, 0);
}

/* A line holds one storm, so the next is programmed as the last one stops. */
static uint64_t serve_storms(struct machine *machine, struct line *line)
{
    while (line->irq && line->next_storm < line->irq->storm_count) {
        if (line->next_storm_ps > machine->ledger.now_ps)
            return line->next_storm_ps;
        const struct storm *storm = &line->irq->storms[line->next_storm++];
        struct generator_storm planned = generator_plan_storm(machine->scenario, storm);
        generator_program_storm((struct generator_bus){machine, write_generator}, line->irq->line,
                                &planned, 0);
        line->next_storm_ps = MIN(storm->stop_ns, machine->scenario->duration_ns) * PS_PER_NS;
    }
    return NEVER;
}

/* It comes from outside the VM, and costs no sender any time. */
static void send_sgi(struct machine *machine, unsigned cpu, unsigned id)
{
    struct bus_access access = {BUS_GICD, cpu,  LEVEL_GUEST,           GICD_SGIR,
                                4,        true, GICD_SGIR_TO_SELF | id};
    if (machine->hypervisor)
        hypervisor_send_sgi(machine->hypervisor, cpu, id);
    else
        distributor_access(machine->bus, &machine->ledger, 1U << cpu, &access);
}

/* A timer's release that comes while its output is still high merges with the one before. */
static uint64_t serve_clocked(struct machine *machine, struct clocked *clocked)
{
    struct releases *releases = &clocked->releases;
    if (!clocked->running)
        return NEVER;
    for (; releases->next_ps <= machine->ledger.now_ps; releases_advance(releases)) {
        ledger_irq(&machine->ledger, EVENT_RAISE, clocked->cpu, releases->irq->id);
        if (releases->irq->source == SOURCE_SGI)
            send_sgi(machine, clocked->cpu, releases->irq->id);
        else
            ledger_irq(&machine->ledger, EVENT_MERGE, clocked->cpu, releases->irq->id);
    }
    return releases->next_ps;
}

static void look_again(struct machine *machine, uint64_t time_ps)
{
    machine->sources_due_ps = MIN(machine->sources_due_ps, time_ps);
}

void sources_serve(struct machine *machine)
{
    machine->sources_due_ps = NEVER;
    for (unsigned i = 0; i < PL_LINES; i++)
        look_again(machine, serve_storms(machine, &machine->lines[i]));
    for (unsigned i = 0; i < machine->clocked_count; i++)
        look_again(machine, serve_clocked(machine, &machine->clocked[i]));
}

void machine_lines_fired(struct machine *machine, uint32_t lines)
{
    FOR_EACH_MEMBER (index, lines) {
        const struct scenario_irq *irq = machine->lines[index].irq;
        if (!irq)
            continue;
        unsigned cpu = set_lowest(irq->cpus);
        ledger_irq(&machine->ledger, EVENT_RAISE, cpu, irq->id);
        if (distributor_bit(machine->bus, cpu, GICD_ISPENDR, irq->id))
            ledger_irq(&machine->ledger, EVENT_MERGE, cpu, irq->id);
    }
}

static void timer_rose(struct machine *machine, struct clocked *clocked)
{
    struct ledger *ledger = &machine->ledger;
    ledger_irq(ledger, EVENT_RAISE, clocked->cpu, clocked->releases.irq->id);
    /* A real guest chooses its own phase. */
    if (machine->scenario->vms[ledger->vm_of_cpu[clocked->cpu]].guest)
        releases_restart(&clocked->releases, ledger->now_ps / PS_PER_NS);
    releases_advance(&clocked->releases);
    look_again(machine, clocked->releases.next_ps);
}

void machine_timer_changed(struct machine *machine, unsigned cpu, unsigned id, bool high)
{
    for (unsigned i = 0; i < machine->clocked_count; i++) {
        struct clocked *clocked = &machine->clocked[i];
        if (clocked->cpu != cpu || clocked->releases.irq->id != id)
            continue;
        clocked->running = high;
        if (high)
            timer_rose(machine, clocked);
        else if (ledger_is_waiting(&machine->ledger, cpu, id) &&
                 !distributor_bit(machine->bus, cpu, GICD_ISACTIVER, id))
            ledger_irq(&machine->ledger, EVENT_DROP, cpu, id);
    }
}
