/* One visit to EL2, from the vector to the return. */
#include "hypervisor/state.h"
#include "path/sets.h"

#include <glib.h>

struct hypervisor *hypervisor_create(const struct hypervisor_setup *setup, struct fault *fault)
{
    struct hypervisor *hypervisor = g_new0(struct hypervisor, 1);
    hypervisor->scenario = setup->scenario;
    hypervisor->platform = &setup->scenario->platform;
    hypervisor->ledger = setup->ledger;
    hypervisor->bus = setup->bus;
    for (unsigned vm = 0; vm < setup->scenario->vm_count; vm++) {
        unsigned cpus = setup->scenario->vms[vm].cpus;
        FOR_EACH_MEMBER (cpu, cpus)
            hypervisor->cpus[cpu] =
                (struct el2){.hypervisor = hypervisor, .cpu = cpu, .vm = vm, .vm_cpus = cpus};
    }
    if (code_load(hypervisor, setup->cluster, fault) && port_init(hypervisor, setup->policy, fault))
        return hypervisor;
    hypervisor_destroy(hypervisor);
    return NULL;
}

void hypervisor_destroy(struct hypervisor *hypervisor)
{
    if (!hypervisor)
        return;
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        path_free(&hypervisor->cpus[cpu].entry);
        path_free(&hypervisor->cpus[cpu].rtm);
        path_free(&hypervisor->cpus[cpu].body);
    }
    g_free(hypervisor);
}

/* Bao's own interrupts keep the priority that they have at reset, the highest. */
static void boot_cpu(struct el2 *el2)
{
    struct bus bus = el2->hypervisor->bus;
    unsigned pmu_id = GIC_ID_FIRST_PMU + el2->cpu;
    bus_write(bus, el2->cpu, BUS_GICC, GICC_PMR, GIC_IDLE_PRIORITY);
    bus_write(bus, el2->cpu, BUS_GICC, GICC_CTLR, GIC_CTLR_ENABLE_GRP0 | GICC_CTLR_EOI_MODE);
    bus_write(bus, el2->cpu, BUS_GICH, GICH_HCR, GICH_HCR_LRENPIE);
    bus_write(bus, el2->cpu, BUS_GICD, GICD_ISENABLER,
              1U << MESSAGE_SGI | 1U << GIC_ID_MAINTENANCE | 1U << GIC_ID_HYPERVISOR_TIMER);
    struct bus_access target = {BUS_GICD, el2->cpu, LEVEL_HYPERVISOR, GICD_ITARGETSR + pmu_id,
                                1,        true,     1U << el2->cpu};
    bus.transport(bus.context, &target);
    bus_write(bus, el2->cpu, BUS_GICD, GICD_ISENABLER + pmu_id / 32 * 4, 1U << pmu_id % 32);
    port_call(el2, rtm_start, RTM_MESSAGE_CODE);
    message_flush(el2);
}

void hypervisor_boot(struct hypervisor *hypervisor)
{
    bus_write(hypervisor->bus, 0, BUS_GICD, GICD_CTLR, GIC_CTLR_ENABLE_GRP0);
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        if (hypervisor->cpus[cpu].vm_cpus != 0)
            boot_cpu(&hypervisor->cpus[cpu]);
    hypervisor->lock_free_ps = 0;
}

void hypervisor_configure(struct hypervisor *hypervisor, struct bus_access *access)
{
    emulate_distributor(&hypervisor->cpus[access->cpu], access);
    hypervisor->lock_free_ps = 0;
}

/* A guest's interrupt stays active at the distributor until the guest ends it. */
static void handle_interrupt(struct el2 *el2)
{
    uint32_t acknowledged = el2_read(el2, BUS_GICC, GICC_IAR);
    unsigned id = acknowledged & GIC_ID_MASK;
    el2->cause = EL2_FORWARD;
    if (id >= GIC_ID_FIRST_SPECIAL)
        return;
    el2_write(el2, BUS_GICC, GICC_EOIR, acknowledged);
    if (id == MESSAGE_SGI) {
        message_handle(el2);
    } else if (id == GIC_ID_MAINTENANCE) {
        lists_maintain(el2);
    } else if (id == GIC_ID_HYPERVISOR_TIMER) {
        el2->cause = EL2_RTM;
        port_call(el2, rtm_timer,
                  el2->hypervisor->table.policy == RTM_POLICY_QOS_FEEDBACK ? RTM_FEEDBACK_TIMER_CODE
                                                                           : RTM_TIMER_CODE);
    } else if (id == GIC_ID_FIRST_PMU + el2->cpu) {
        el2->cause = EL2_RTM;
        port_call(el2, rtm_overflow, RTM_OVERFLOW_CODE);
    } else {
        port_admit(el2, id);
        el2_run(el2, BAO_FORWARD, 1);
        lists_inject(el2, id);
        return;
    }
    el2_run(el2, BAO_DISPATCH, 1);
    el2_write(el2, BUS_GICC, GICC_DIR, acknowledged);
}

struct job *hypervisor_enter(struct hypervisor *hypervisor, unsigned cpu,
                             struct bus_access *trapped)
{
    struct el2 *el2 = &hypervisor->cpus[cpu];
    el2->stage = STAGE_ENTRY;
    el2->trapped = trapped;
    el2->entered_ps = hypervisor->ledger->now_ps;
    el2->rtm_ps = 0;
    path_clear(&el2->rtm);
    path_clear(&el2->body);
    return path_job(&el2->entry);
}

static struct job *run_body(struct el2 *el2)
{
    el2->stage = el2->calls != 0 ? STAGE_BODY : STAGE_EXIT;
    if (el2->stage == STAGE_EXIT)
        el2_run(el2, BAO_EXIT, 1);
    return path_job(&el2->body);
}

static struct job *handle(struct el2 *el2)
{
    if (el2->trapped) {
        el2->cause = EL2_TRAP;
        el2_run(el2, BAO_TRAP, 1);
        emulate_distributor(el2, el2->trapped);
    } else {
        handle_interrupt(el2);
    }
    if (path_is_empty(&el2->rtm))
        return run_body(el2);
    el2->stage = STAGE_RTM;
    el2->rtm_started_ps = el2->hypervisor->ledger->now_ps;
    return path_job(&el2->rtm);
}

struct job *hypervisor_next(struct hypervisor *hypervisor, unsigned cpu)
{
    struct el2 *el2 = &hypervisor->cpus[cpu];
    uint64_t now_ps = hypervisor->ledger->now_ps;
    switch (el2->stage) {
    case STAGE_ENTRY:
        return handle(el2);
    case STAGE_RTM:
        el2->rtm_ps = now_ps - el2->rtm_started_ps;
        return run_body(el2);
    case STAGE_BODY:
        message_flush(el2);
        path_clear(&el2->body);
        return run_body(el2);
    default:
        ledger_put(hypervisor->ledger,
                   &(struct event){.kind = EVENT_EL2,
                                   .vm = (uint8_t)el2->vm,
                                   .cpu = (uint8_t)cpu,
                                   .detail = (uint8_t)el2->cause,
                                   .a = now_ps / PS_PER_NS - el2->entered_ps / PS_PER_NS,
                                   .b = el2->rtm_ps / PS_PER_NS});
        return NULL;
    }
}

bool hypervisor_needs_registers(const struct hypervisor *hypervisor, unsigned cpu)
{
    enum stage stage = hypervisor->cpus[cpu].stage;
    return stage == STAGE_ENTRY || stage == STAGE_BODY;
}

bool hypervisor_is_parked(const struct hypervisor *hypervisor, unsigned cpu)
{
    return hypervisor->cpus[cpu].parked;
}
