/* From one input to the decisions that follow from it. Nothing here touches hardware. */
#include "policy.h"
#include "rtm/rtm.h"

/* Periods lie on a grid from the origin, so a late timer shifts none of them. Whichever input comes
 * first after a deadline starts the period, and is itself charged to the new one. */
static void start_period(struct rtm *rtm)
{
    if (rtm->timer_cpus == 0) {
        rtm->deadline_ticks = UINT64_MAX;
    } else {
        rtm->period = rtm->input.time_ticks / rtm->period_ticks;
        rtm->deadline_ticks = (rtm->period + 1) * rtm->period_ticks;
        rtm_note(rtm, RTM_PERIOD, 0, (uint32_t)rtm->period);
        rtm_assign(rtm, rtm->timer_cpus, RTM_DUTY_TIMER);
    }
    if (rtm->policy->period != NULL)
        rtm->policy->period(rtm);
}

unsigned rtm_decide(struct rtm *rtm, const struct rtm_record *input)
{
    rtm->input = *input;
    rtm_trace_put(&rtm->trace, input);
    if (input->time_ticks >= rtm->deadline_ticks)
        start_period(rtm);
    if (rtm->policy->input != NULL)
        rtm->policy->input(rtm);

    unsigned duties = rtm->cpus[input->cpu].duties;
    rtm->cpus[input->cpu].duties = 0;
    rtm->busy_cpus &= ~rtm_bit(input->cpu);
    return duties;
}

bool rtm_can_decide(const struct rtm *rtm, const struct rtm_record *input)
{
    if (input->cpu >= RTM_MAX_CPUS || input->vm >= RTM_MAX_VMS ||
        input->vm != rtm->cpus[input->cpu].vm)
        return false;
    if (input->kind == RTM_INPUT_INTERRUPT)
        return input->value < RTM_MAX_IRQS &&
               (rtm->vms[input->vm].watched & rtm_bit(input->value)) != 0;
    if (input->kind == RTM_INPUT_OVERFLOW)
        return (rtm->counter_cpus & rtm_bit(input->cpu)) != 0;
    return input->kind <= RTM_INPUT_JOB_END;
}
