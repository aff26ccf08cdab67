/* The calls of a hypervisor. Each takes the lock, reads its input from the hardware, has it
 * decided, does this CPU's duties, and tells the other CPUs of theirs. */
#include "rtm/rtm.h"

#include "../drivers/drivers.h"
#include "lines.h"
#include "policy.h"

static void lock(const struct rtm *rtm, unsigned cpu)
{
    rtm->port->lock(rtm->port->context, cpu);
}

static void unlock(const struct rtm *rtm, unsigned cpu)
{
    rtm->port->unlock(rtm->port->context, cpu);
}

static void do_duties(struct rtm *rtm, unsigned cpu, unsigned duties)
{
    struct rtm_cpu_state *own = &rtm->cpus[cpu];
    if ((duties & RTM_DUTY_MASKS) != 0)
        rtm_lines_apply(rtm, cpu);
    if ((duties & RTM_DUTY_COUNTER) != 0) {
        own->armed_at = 0U - own->quota;
        rtm_pmu_load(rtm->port, cpu, own->armed_at);
    }
    if ((duties & RTM_DUTY_TIMER) != 0)
        rtm_timer_set_deadline(rtm->port, cpu, rtm->origin_ticks + rtm->deadline_ticks);
    if ((duties & RTM_DUTY_PARKING) != 0)
        rtm->port->set_parked(rtm->port->context, cpu, own->parked);
}

/* A CPU whose timer is due comes by itself, and one that has not started does its duties then. At
 * most one message is ever on its way to a CPU, so no queue can fill. */
static void call_others(struct rtm *rtm, unsigned cpu)
{
    uint32_t others = rtm->busy_cpus & rtm->started_cpus;
    for (; others != 0; others = rtm_without_lowest(others)) {
        struct rtm_cpu_state *other = &rtm->cpus[rtm_lowest(others)];
        if (other->messaged || (other->duties & RTM_DUTY_TIMER) != 0)
            continue;
        other->messaged = true;
        rtm->port->send_message(rtm->port->context, cpu, rtm_lowest(others));
    }
}

/* The time is read under the lock, so the trace is in time order. */
static void handle(struct rtm *rtm, unsigned cpu, enum rtm_record_kind kind, uint32_t value)
{
    uint64_t now_ticks = rtm_timer_now(rtm->port, cpu);
    struct rtm_record input = {
        .time_ticks = now_ticks > rtm->origin_ticks ? now_ticks - rtm->origin_ticks : 0,
        .value = value,
        .kind = (uint8_t)kind,
        .cpu = (uint8_t)cpu,
        .vm = rtm->cpus[cpu].vm,
    };
    do_duties(rtm, cpu, rtm_decide(rtm, &input));
    call_others(rtm, cpu);
}

static uint32_t events_since_last(struct rtm *rtm, unsigned cpu)
{
    uint32_t before = rtm->cpus[cpu].armed_at;
    rtm->cpus[cpu].armed_at = rtm_pmu_read(rtm->port, cpu);
    return rtm->cpus[cpu].armed_at - before;
}

static unsigned irq_of(const struct rtm *rtm, unsigned cpu, unsigned id)
{
    unsigned vm = rtm->cpus[cpu].vm;
    return vm != RTM_MAX_VMS && id < RTM_IDS ? rtm->irq_of_id[vm][id] : RTM_MAX_IRQS;
}

void rtm_start(struct rtm *rtm, unsigned cpu)
{
    if (rtm->cpus[cpu].vm == RTM_MAX_VMS)
        return;
    lock(rtm, cpu);
    rtm->started_cpus |= rtm_bit(cpu);
    if ((rtm->counter_cpus & rtm_bit(cpu)) != 0)
        rtm_pmu_start(rtm->port, cpu, rtm->table->event, !rtm->samples);
    handle(rtm, cpu, RTM_INPUT_START, 0);
    if ((rtm->timer_cpus & rtm_bit(cpu)) != 0)
        rtm_timer_start(rtm->port, cpu);
    unlock(rtm, cpu);
}

/* What is read before the lock never changes after rtm_init. So the critical VM's interrupts,
 * unless the policy times them, never wait for another CPU. */
enum rtm_verdict rtm_interrupt(struct rtm *rtm, unsigned cpu, unsigned id)
{
    unsigned irq = irq_of(rtm, cpu, id);
    if (irq == RTM_MAX_IRQS)
        return RTM_FORWARD;
    unsigned vm = rtm->cpus[cpu].vm;
    bool watched = (rtm->vms[vm].watched & rtm_bit(irq)) != 0;
    if (!watched && (id >= RTM_FIRST_PPI || vm == rtm->table->critical_vm))
        return RTM_FORWARD;

    lock(rtm, cpu);
    enum rtm_verdict verdict = rtm_lines_admit(rtm, cpu, irq);
    if (watched && verdict == RTM_FORWARD)
        handle(rtm, cpu, RTM_INPUT_INTERRUPT, irq);
    unlock(rtm, cpu);
    return verdict;
}

void rtm_guest_enable(struct rtm *rtm, unsigned cpu, unsigned id, bool enable)
{
    lock(rtm, cpu);
    rtm_lines_guest_enable(rtm, cpu, irq_of(rtm, cpu, id), id, enable);
    unlock(rtm, cpu);
}

void rtm_timer(struct rtm *rtm, unsigned cpu)
{
    lock(rtm, cpu);
    handle(rtm, cpu, RTM_INPUT_TIMER, rtm->samples ? events_since_last(rtm, cpu) : 0);
    unlock(rtm, cpu);
}

void rtm_overflow(struct rtm *rtm, unsigned cpu)
{
    lock(rtm, cpu);
    handle(rtm, cpu, RTM_INPUT_OVERFLOW, events_since_last(rtm, cpu));
    unlock(rtm, cpu);
}

void rtm_message(struct rtm *rtm, unsigned cpu)
{
    lock(rtm, cpu);
    rtm->cpus[cpu].messaged = false;
    handle(rtm, cpu, RTM_INPUT_MESSAGE, 0);
    unlock(rtm, cpu);
}

bool rtm_times_job(const struct rtm *rtm, unsigned cpu, unsigned id)
{
    unsigned irq = irq_of(rtm, cpu, id);
    unsigned critical = rtm->table->critical_vm;
    return irq != RTM_MAX_IRQS && rtm->cpus[cpu].vm == critical &&
           (rtm->vms[critical].watched & rtm_bit(irq)) != 0;
}

void rtm_job_end(struct rtm *rtm, unsigned cpu)
{
    lock(rtm, cpu);
    handle(rtm, cpu, RTM_INPUT_JOB_END, 0);
    unlock(rtm, cpu);
}
