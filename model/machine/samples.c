/* The counters and the L2's contents, told at even steps, after the warm-up and at the end. */
#include "machine/state.h"
#include "path/sets.h"

#include <glib.h>

enum {
    STEPS = 128,
};

static void sample_counters(struct machine *machine, unsigned cpu, bool all)
{
    for (enum counter counter = 0; counter < COUNTER_KINDS; counter++) {
        struct event event = {
            .kind = EVENT_COUNTER,
            .vm = (uint8_t)machine->cores[cpu].vm,
            .cpu = (uint8_t)cpu,
            .detail = (uint8_t)counter,
            .a = cluster_count(machine->cluster, cpu, counter, LEVEL_GUEST),
            .b = cluster_count(machine->cluster, cpu, counter, LEVEL_HYPERVISOR),
        };
        uint64_t *told = &machine->samples.counters[cpu][counter];
        if (all || event.a + event.b != *told)
            ledger_put(&machine->ledger, &event);
        *told = event.a + event.b;
    }
}

static void sample_owner(struct machine *machine, unsigned owner, unsigned owners, bool all)
{
    ledger_put(&machine->ledger,
               &(struct event){.kind = EVENT_OCCUPANCY,
                               .vm = (uint8_t)owner,
                               .a = cluster_l2_occupancy(machine->cluster, owner)});
    FOR_EACH_MEMBER (victim, owners) {
        struct event event = {.kind = EVENT_EVICTIONS,
                              .vm = (uint8_t)owner,
                              .detail = (uint8_t)victim,
                              .a = cluster_l2_evictions(machine->cluster, owner, victim)};
        uint64_t *told = &machine->samples.evictions[owner][victim];
        if (all || event.a != *told)
            ledger_put(&machine->ledger, &event);
        *told = event.a;
    }
}

/* Between the warm-up's end and the run's, totals that have not changed are left out. */
void samples_take(struct machine *machine)
{
    const struct scenario *scenario = machine->scenario;
    uint64_t now_ps = machine->ledger.now_ps;
    uint64_t warmup_ps = scenario->warmup_ns * PS_PER_NS;
    uint64_t step_ps = (scenario->duration_ns + STEPS - 1) / STEPS * PS_PER_NS;
    machine->samples.next_ps =
        MIN((now_ps / step_ps + 1) * step_ps, now_ps < warmup_ps ? warmup_ps : machine->end_ps);
    if (now_ps == 0)
        return;

    bool all = now_ps == warmup_ps || now_ps == machine->end_ps;
    unsigned owners = (1U << scenario->vm_count) - 1;
    if (machine->hypervisor)
        owners |= 1U << OWNER_HYPERVISOR;
    cluster_report_passes(machine->cluster);
    FOR_EACH_MEMBER (cpu, machine->cpus)
        sample_counters(machine, cpu, all);
    FOR_EACH_MEMBER (owner, owners)
        sample_owner(machine, owner, owners, all);
}
