#include "hypervisor/state.h"

_Static_assert((int)ROUTINES <= MAX_ROUTINES, "a path can run each routine");

/* The forwarding path is measured as a whole. A quarter of it lies before the GIC is asked which
 * interrupt this is, and does all the saving; a quarter restores and returns. */
static void place_routines(struct routine *routines, const struct platform *platform,
                           struct layout *layout)
{
    const struct routine whole = {
        .instructions = platform->bao_instructions,
        .accesses = platform->bao_accesses,
        .code_lines = platform->bao_code_lines,
        .read_lines = platform->bao_read_lines,
    };
    routines[BAO_FORWARD] = whole;
    routines[BAO_ENTRY] = routine_split(&routines[BAO_FORWARD], 1, 4);
    routines[BAO_EXIT] = routine_split(&routines[BAO_FORWARD], 1, 3);
    routines[BAO_FORWARD].written_lines = platform->bao_written_lines / 2;
    routines[BAO_ENTRY].written_lines = (platform->bao_written_lines + 1) / 2;

    const uint64_t instructions[ROUTINES] = {
        [BAO_DISPATCH] = routines[BAO_FORWARD].instructions / 3,
        [BAO_SPILL] = platform->bao_spill,
        [BAO_MAINTENANCE] = platform->bao_maintenance,
        [BAO_REFILL] = platform->bao_refill,
        [BAO_SCAN] = platform->bao_scan,
        [BAO_TRAP] = platform->bao_trap,
        [BAO_FIELD] = platform->bao_field,
        [BAO_SEND] = platform->bao_send,
        [BAO_RECEIVE] = platform->bao_receive,
        [BAO_SGI] = platform->bao_sgi,
        [RTM_PASS_CODE] = platform->rtm_pass,
        [RTM_INTERRUPT_CODE] = platform->rtm_interrupt,
        [RTM_TIMER_CODE] = platform->rtm_timer,
        [RTM_FEEDBACK_TIMER_CODE] = platform->rtm_feedback_timer,
        [RTM_OVERFLOW_CODE] = platform->rtm_overflow,
        [RTM_MESSAGE_CODE] = platform->rtm_message,
        [RTM_JOB_END_CODE] = platform->rtm_job_end,
        [RTM_DECISION_CODE] = platform->rtm_decision,
        [RTM_LINE_CODE] = platform->rtm_line,
    };
    for (unsigned name = 0; name < ROUTINES; name++)
        routines[name] = routine_place(
            layout, name <= BAO_EXIT ? routines[name] : routine_like(&whole, instructions[name]));
}

bool code_load(struct hypervisor *hypervisor, struct cluster *cluster, struct fault *fault)
{
    struct layout layout = {0};
    place_routines(hypervisor->routines, hypervisor->platform, &layout);
    const struct space *space =
        cluster_allocate(cluster, OWNER_HYPERVISOR, layout_data_base(&layout, MAX_CPUS),
                         hypervisor->scenario->hypervisor_colors);
    if (!space)
        return fault_set(fault, STATUS_INPUT,
                         "%s: Bao does not fit in the DRAM of its colors; give it more colors",
                         hypervisor->scenario->path);
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        struct el2 *el2 = &hypervisor->cpus[cpu];
        uint64_t data_base = layout_data_base(&layout, cpu);
        path_init(&el2->entry, space, LEVEL_HYPERVISOR, data_base);
        path_init(&el2->rtm, space, LEVEL_HYPERVISOR, data_base);
        path_init(&el2->body, space, LEVEL_HYPERVISOR, data_base);
        path_run(&el2->entry, &hypervisor->routines[BAO_ENTRY], 1);
        path_stall(&el2->entry, hypervisor->platform->irq_entry_ps);
    }
    return true;
}

void el2_run(struct el2 *el2, enum routine_name name, unsigned times)
{
    path_run(&el2->body, &el2->hypervisor->routines[name], times);
}

uint32_t el2_read(struct el2 *el2, enum bus_target target, uint32_t offset)
{
    path_stall(&el2->body, el2->hypervisor->platform->gic_read_ps);
    return (uint32_t)bus_read(el2->hypervisor->bus, el2->cpu, target, offset);
}

void el2_write(struct el2 *el2, enum bus_target target, uint32_t offset, uint32_t value)
{
    path_stall(&el2->body, el2->hypervisor->platform->gic_write_ps);
    bus_write(el2->hypervisor->bus, el2->cpu, target, offset, value);
}
