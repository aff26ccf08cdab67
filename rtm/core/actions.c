/* The changes that a policy can make. */
#include "policy.h"

void rtm_note(struct rtm *rtm, enum rtm_record_kind kind, unsigned vm, uint32_t value)
{
    struct rtm_record record = {
        .time_ticks = rtm->input.time_ticks,
        .value = value,
        .kind = (uint8_t)kind,
        .cpu = rtm->input.cpu,
        .vm = (uint8_t)vm,
    };
    rtm_trace_put(&rtm->trace, &record);
}

void rtm_assign(struct rtm *rtm, uint32_t cpus, enum rtm_duty duty)
{
    rtm->busy_cpus |= cpus;
    for (; cpus != 0; cpus = rtm_without_lowest(cpus))
        rtm->cpus[rtm_lowest(cpus)].duties |= (uint8_t)duty;
}

void rtm_set_masked(struct rtm *rtm, unsigned vm, uint32_t masked)
{
    struct rtm_vm_state *state = &rtm->vms[vm];
    uint32_t changed = masked ^ state->masked;
    if (changed == 0)
        return;
    state->masked = masked;
    if ((changed & masked) != 0)
        rtm_note(rtm, RTM_MASK, vm, changed & masked);
    if ((changed & ~masked) != 0)
        rtm_note(rtm, RTM_UNMASK, vm, changed & ~masked);

    /* Any of a VM's CPUs can see to its SPIs, so if one is here the others need not be disturbed.
     */
    bool alone = rtm->input.vm == vm && (changed & ~state->spis.members) == 0;
    rtm_assign(rtm, alone ? rtm_bit(rtm->input.cpu) : rtm->table->vms[vm].cpus, RTM_DUTY_MASKS);
}

void rtm_set_mode(struct rtm *rtm, unsigned vm, unsigned mode)
{
    if (rtm->vms[vm].mode != mode) {
        rtm->vms[vm].mode = mode;
        rtm_note(rtm, RTM_MODE, vm, mode);
    }
    uint32_t masked = rtm->table->vms[vm].mask;
    for (unsigned left = 0; left < mode; left++)
        masked |= rtm->table->vms[vm].modes[left].mask;
    rtm_set_masked(rtm, vm, masked);
}

void rtm_set_parked(struct rtm *rtm, uint32_t cpus, bool parked)
{
    for (; cpus != 0; cpus = rtm_without_lowest(cpus)) {
        unsigned cpu = rtm_lowest(cpus);
        if (rtm->cpus[cpu].parked == parked)
            continue;
        rtm->cpus[cpu].parked = parked;
        rtm_note(rtm, parked ? RTM_PARK : RTM_RESUME, rtm->cpus[cpu].vm, cpu);
        rtm_assign(rtm, rtm_bit(cpu), RTM_DUTY_PARKING);
    }
}
