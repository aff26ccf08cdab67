/* QoS feedback: watches the critical VM, and once a period moves one other VM by one mode.
 *
 * What it sees in a period is the critical VM's count of a PMU event, or its longest job. Above one
 * limit it degrades the least critical VM that has a mode left. After enough periods within a
 * second limit it takes the latest step back. Modes outlast the period. */
#include "../core/policy.h"

static const char *fault(const struct rtm_table *table)
{
    if (table->qos.restore_up_to > table->qos.degrade_above)
        return "QoS would be restored where it is degraded";
    if (table->qos.restore_after_periods == 0)
        return "QoS would be restored after 0 periods";
    if ((table->flags & RTM_COUNTS_EVENT) == 0 &&
        table->qos.irq >= table->vms[table->critical_vm].irq_count)
        return "the critical VM does not have the interrupt whose jobs are timed";
    return rtm_period_fault(table);
}

/* The VM to step down, or with `back` up; RTM_MAX_VMS if none can be. Of equally critical VMs the
 * later goes down first. */
static unsigned next_vm(const struct rtm *rtm, bool back)
{
    const struct rtm_vm *vms = rtm->table->vms;
    unsigned best = RTM_MAX_VMS;
    for (unsigned vm = 0; vm < rtm->table->vm_count; vm++) {
        if (rtm->vms[vm].mode == (back ? 0 : vms[vm].mode_count))
            continue;
        if (best == RTM_MAX_VMS || (vms[vm].criticality > vms[best].criticality) == back)
            best = vm;
    }
    return best;
}

static void setup(struct rtm *rtm)
{
    const struct rtm_table *table = rtm->table;
    unsigned first = next_vm(rtm, false);
    if (first == RTM_MAX_VMS)
        return;
    if ((table->flags & RTM_COUNTS_EVENT) != 0) {
        rtm->timer_cpus = rtm->counter_cpus = table->vms[table->critical_vm].cpus;
        rtm->samples = true;
        rtm->qos.degrade_above = table->qos.degrade_above * table->events_per_unit;
        rtm->qos.restore_up_to = table->qos.restore_up_to * table->events_per_unit;
    } else {
        /* Jobs can be judged from any CPU, so the least critical VM pays for the timer. */
        rtm->timer_cpus = rtm_bit(rtm_lowest(table->vms[first].cpus));
        rtm->vms[table->critical_vm].watched = rtm_bit(table->qos.irq);
        rtm->qos.degrade_above = rtm_ticks(rtm, table->qos.degrade_above);
        rtm->qos.restore_up_to = rtm_ticks(rtm, table->qos.restore_up_to);
    }
}

static void step(struct rtm *rtm, bool back)
{
    unsigned vm = next_vm(rtm, back);
    if (vm != RTM_MAX_VMS)
        rtm_set_mode(rtm, vm, back ? rtm->vms[vm].mode - 1 : rtm->vms[vm].mode + 1);
}

static void judge(struct rtm *rtm)
{
    struct rtm_qos_state *qos = &rtm->qos;
    qos->good_periods = qos->seen <= qos->restore_up_to ? qos->good_periods + 1 : 0;
    if (qos->seen > qos->degrade_above) {
        step(rtm, false);
    } else if (qos->good_periods == rtm->table->qos.restore_after_periods) {
        qos->good_periods = 0;
        step(rtm, true);
    }
    qos->seen = 0;
    qos->has_seen = false;
    qos->reported = 0;
}

static uint64_t job_ticks(const struct rtm *rtm, unsigned cpu)
{
    return rtm->input.time_ticks - rtm->cpus[cpu].job_start_ticks;
}

static void see_job(struct rtm *rtm, unsigned cpu)
{
    rtm->qos.has_seen = true;
    if (job_ticks(rtm, cpu) > rtm->qos.seen)
        rtm->qos.seen = job_ticks(rtm, cpu);
}

/* A job that is already too long counts before it ends, while masking can still help it. A period
 * in which no job is seen says nothing either way. */
static void period(struct rtm *rtm)
{
    for (uint32_t cpus = rtm->qos.running; cpus != 0; cpus = rtm_without_lowest(cpus))
        if (job_ticks(rtm, rtm_lowest(cpus)) > rtm->qos.degrade_above)
            see_job(rtm, rtm_lowest(cpus));
    if (rtm->qos.has_seen)
        judge(rtm);
}

/* The period's count is whole when each critical CPU has added its own. */
static void add_sample(struct rtm *rtm, unsigned cpu)
{
    rtm->qos.seen += rtm->input.value;
    if ((rtm->cpus[cpu].duties & RTM_DUTY_TIMER) != 0)
        rtm->qos.reported |= rtm_bit(cpu);
    if (rtm->qos.reported == rtm->counter_cpus)
        judge(rtm);
}

static void input(struct rtm *rtm)
{
    unsigned cpu = rtm->input.cpu;
    bool running = (rtm->qos.running & rtm_bit(cpu)) != 0;
    if (rtm->input.kind == RTM_INPUT_TIMER && rtm->samples) {
        add_sample(rtm, cpu);
    } else if (rtm->input.kind == RTM_INPUT_INTERRUPT && !running) {
        rtm->qos.running |= rtm_bit(cpu);
        rtm->cpus[cpu].job_start_ticks = rtm->input.time_ticks;
    } else if (rtm->input.kind == RTM_INPUT_JOB_END && running) {
        rtm->qos.running &= ~rtm_bit(cpu);
        see_job(rtm, cpu);
    }
}

const struct rtm_policy rtm_policy_qos_feedback = {fault, setup, period, input};
