/* The RTM's port onto the modelled registers. */
#include "hypervisor/state.h"
#include "path/distributor.h"
#include "soc/pmu/registers.h"
#include "soc/timer/timer.h"
#include "table/decisions.h"
#include "table/table.h"

#include <glib.h>

static const struct {
    enum bus_target target;
    uint32_t number;
} registers[] = {
    [RTM_CNTPCT_EL0] = {BUS_TIMER, CNTPCT_EL0},
    [RTM_PMEVCNTR5_EL0] = {BUS_PMU, PMEVCNTR0_EL0 + RTM_PMU_COUNTER},
    [RTM_PMEVTYPER5_EL0] = {BUS_PMU, PMEVTYPER0_EL0 + RTM_PMU_COUNTER},
    [RTM_PMCNTENSET_EL0] = {BUS_PMU, PMCNTENSET_EL0},
    [RTM_PMINTENSET_EL1] = {BUS_PMU, PMINTENSET_EL1},
    [RTM_PMOVSCLR_EL0] = {BUS_PMU, PMOVSCLR_EL0},
    [RTM_MDCR_EL2] = {BUS_PMU, MDCR_EL2},
    [RTM_CNTHP_CVAL_EL2] = {BUS_TIMER, CNTHP_CVAL_EL2},
    [RTM_CNTHP_CTL_EL2] = {BUS_TIMER, CNTHP_CTL_EL2},
};

static struct el2 *el2_of(void *context, unsigned cpu)
{
    return &((struct hypervisor *)context)->cpus[cpu];
}

static uint64_t read_register(void *context, unsigned cpu, enum rtm_register name)
{
    const struct hypervisor *hypervisor = context;
    return bus_read(hypervisor->bus, cpu, registers[name].target, registers[name].number);
}

static void write_register(void *context, unsigned cpu, enum rtm_register name, uint64_t value)
{
    const struct hypervisor *hypervisor = context;
    bus_write(hypervisor->bus, cpu, registers[name].target, registers[name].number, value);
}

static void write_distributor(void *context, unsigned cpu, uint32_t offset, uint32_t value)
{
    struct hypervisor *hypervisor = context;
    struct bus_access access = {BUS_GICD, cpu, LEVEL_HYPERVISOR, offset, 4, true, value};
    distributor_access(hypervisor->bus, hypervisor->ledger, hypervisor->cpus[cpu].vm_cpus, &access);
    hypervisor->call.line_writes++;
}

/* A call is over before any other starts, so the lock only costs time: see charge. */
static void note_lock(void *context, unsigned cpu)
{
    (void)cpu;
    ((struct hypervisor *)context)->call.locked = true;
}

static void send_message(void *context, unsigned cpu, unsigned target)
{
    message_post_rtm(el2_of(context, cpu), target);
}

static void resend_sgi(void *context, unsigned cpu, unsigned id)
{
    message_post_sgi(el2_of(context, cpu), cpu, id);
}

static void set_parked(void *context, unsigned cpu, bool parked)
{
    el2_of(context, cpu)->parked = parked;
}

bool port_init(struct hypervisor *hypervisor, const struct policy *policy, struct fault *fault)
{
    if (!table_build(hypervisor->scenario, policy, &hypervisor->table, fault))
        return false;
    hypervisor->port = (struct rtm_port){
        .context = hypervisor,
        .read_register = read_register,
        .write_register = write_register,
        .write_distributor = write_distributor,
        .lock = note_lock,
        .unlock = note_lock,
        .send_message = send_message,
        .resend_sgi = resend_sgi,
        .set_parked = set_parked,
    };
    struct rtm_setup setup = {
        .table = &hypervisor->table,
        .port = &hypervisor->port,
        .records = hypervisor->records,
        .record_capacity = G_N_ELEMENTS(hypervisor->records),
        .counter_hz = (uint32_t)hypervisor->platform->timer_hz,
    };
    const char *why = rtm_init(&hypervisor->rtm, &setup);
    return !why ||
           fault_at(fault, policy->place, "the RTM cannot start with '%s': %s", policy->name, why);
}

static unsigned trace_decisions(struct hypervisor *hypervisor)
{
    unsigned decisions = 0;
    struct rtm_record record;
    while (rtm_trace_take(&hypervisor->rtm.trace, &record)) {
        struct event events[MAX_VM_IRQS];
        unsigned count = decision_events(&record, events);
        for (unsigned i = 0; i < count; i++)
            ledger_put(hypervisor->ledger, &events[i]);
        decisions += count > 0;
    }
    return decisions;
}

/* The lock is taken to be held for as long as the call would last with warm caches. */
static void wait_for_lock(struct el2 *el2, uint64_t instructions, uint64_t stall_ps)
{
    struct hypervisor *hypervisor = el2->hypervisor;
    const struct platform *platform = hypervisor->platform;
    uint64_t arrival_ps = hypervisor->ledger->now_ps + el2->rtm_ps;
    uint64_t taken_ps = MAX(arrival_ps, hypervisor->lock_free_ps);
    uint64_t cycle_ps = PS_PER_S / platform->cpu_hz;
    path_stall(&el2->rtm, taken_ps - arrival_ps);
    hypervisor->lock_free_ps =
        taken_ps + instructions * platform->instruction_mc * cycle_ps / 1000 + stall_ps;
    el2->rtm_ps = hypervisor->lock_free_ps - hypervisor->ledger->now_ps;
}

/* Policy `none` stands for Bao as it comes, which is what the board's figures are of. */
static void charge(struct el2 *el2, enum routine_name code)
{
    struct hypervisor *hypervisor = el2->hypervisor;
    const struct routine *routines = hypervisor->routines;
    unsigned decisions = trace_decisions(hypervisor);
    struct rtm_call call = hypervisor->call;
    hypervisor->call = (struct rtm_call){0};
    uint64_t stall_ps = call.line_writes * hypervisor->platform->gic_write_ps;
    if (hypervisor->table.policy == RTM_POLICY_NONE) {
        path_stall(&el2->body, stall_ps);
        return;
    }
    path_run(&el2->rtm, &routines[code], 1);
    path_run(&el2->rtm, &routines[RTM_DECISION_CODE], decisions);
    path_run(&el2->rtm, &routines[RTM_LINE_CODE], call.line_writes);
    path_stall(&el2->rtm, stall_ps);
    if (call.locked)
        wait_for_lock(el2,
                      routines[code].instructions +
                          decisions * routines[RTM_DECISION_CODE].instructions +
                          call.line_writes * routines[RTM_LINE_CODE].instructions,
                      stall_ps);
}

void port_call(struct el2 *el2, void (*handler)(struct rtm *, unsigned), enum routine_name code)
{
    handler(&el2->hypervisor->rtm, el2->cpu);
    charge(el2, code);
}

void port_guest_enable(struct el2 *el2, unsigned id, bool enable)
{
    rtm_guest_enable(&el2->hypervisor->rtm, el2->cpu, id, enable);
    charge(el2, RTM_PASS_CODE);
}

bool port_admit(struct el2 *el2, unsigned id)
{
    struct hypervisor *hypervisor = el2->hypervisor;
    const uint32_t *held = &hypervisor->rtm.cpus[el2->cpu].held_sgis;
    uint32_t held_before = *held;
    enum rtm_verdict verdict = rtm_interrupt(&hypervisor->rtm, el2->cpu, id);
    charge(el2, hypervisor->rtm.trace.count > 0 ? RTM_INTERRUPT_CODE : RTM_PASS_CODE);
    if (verdict == RTM_DROP)
        ledger_irq(hypervisor->ledger, EVENT_DROP, el2->cpu, id);
    if (verdict == RTM_HOLD && *held == held_before)
        ledger_irq(hypervisor->ledger, EVENT_MERGE, el2->cpu, id);
    return verdict == RTM_FORWARD;
}
