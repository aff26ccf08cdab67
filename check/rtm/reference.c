#include "reference.h"

unsigned reference_vm_of(const struct rtm_table *table, unsigned cpu)
{
    for (unsigned vm = 0; vm < table->vm_count; vm++)
        if (table->vms[vm].cpus >> cpu & 1)
            return vm;
    return RTM_MAX_VMS;
}

struct reference reference_start(const struct rtm_table *table)
{
    return (struct reference){.table = table, .period = -1, .seen = -1};
}

void reference_count(struct reference *r, unsigned cpu, uint32_t events)
{
    r->cpus[cpu].unreported += events;
}

bool reference_masks(const struct reference *r, unsigned vm, unsigned irq)
{
    if (r->table->vms[vm].mask >> irq & 1)
        return true;
    for (unsigned mode = 0; mode < r->vms[vm].mode; mode++)
        if (r->table->vms[vm].modes[mode].mask >> irq & 1)
            return true;
    return r->vms[vm].silenced;
}

static void fresh_count(struct reference *r, unsigned vm)
{
    r->vms[vm].spent = 0;
    for (unsigned cpu = 0; cpu < RTM_MAX_CPUS; cpu++) {
        if (reference_vm_of(r->table, cpu) == vm) {
            r->cpus[cpu].spent = 0;
            r->cpus[cpu].outdated = true;
        }
    }
}

static void coloring_spends(struct reference *r, unsigned vm, uint64_t amount, uint64_t unit)
{
    const struct rtm_table *table = r->table;
    if (r->vms[vm].silenced || r->vms[vm].mode == table->vms[vm].mode_count)
        return;
    r->vms[vm].spent += amount;
    if (r->vms[vm].spent < table->vms[vm].modes[r->vms[vm].mode].budget * unit)
        return;
    fresh_count(r, vm);
    r->vms[vm].mode++;
    if (r->vms[vm].mode < table->vms[vm].mode_count || table->fail_safe == RTM_FAIL_SAFE_OFF)
        return;
    r->vms[vm].silenced = true;
    for (unsigned other = 0; other < table->vm_count; other++)
        if (table->fail_safe == RTM_FAIL_SAFE_SYSTEM && other != table->critical_vm &&
            !table->vms[other].spared)
            r->vms[other].silenced = true;
}

static void memguard_spends(struct reference *r, unsigned vm, unsigned cpu, uint64_t events)
{
    uint64_t budget = (uint64_t)r->table->vms[vm].budget * r->table->events_per_unit;
    r->vms[vm].spent += events;
    r->cpus[cpu].spent += events;
    for (unsigned other = 0; other < RTM_MAX_CPUS; other++) {
        bool per_cpu = r->table->flags & RTM_BUDGET_PER_CPU;
        if (reference_vm_of(r->table, other) == vm)
            r->cpus[other].parked = (per_cpu ? r->cpus[other].spent : r->vms[vm].spent) >= budget;
    }
}

static void qos_steps_down(struct reference *r)
{
    for (uint32_t criticality = 0; criticality <= 4; criticality++) {
        for (unsigned vm = r->table->vm_count; vm-- > 0;) {
            if (r->table->vms[vm].criticality == criticality &&
                r->vms[vm].mode < r->table->vms[vm].mode_count) {
                r->vms[vm].mode++;
                r->steps[r->step_count++] = vm;
                return;
            }
        }
    }
}

static int64_t qos_limit(const struct reference *r, uint64_t limit)
{
    bool events = r->table->flags & RTM_COUNTS_EVENT;
    return (int64_t)(events ? limit * r->table->events_per_unit : limit / 1000);
}

static void qos_judges(struct reference *r)
{
    if (r->seen > qos_limit(r, r->table->qos.degrade_above))
        qos_steps_down(r);
    if (r->seen > qos_limit(r, r->table->qos.restore_up_to)) {
        r->good_periods = 0;
    } else if (++r->good_periods == r->table->qos.restore_after_periods) {
        r->good_periods = 0;
        if (r->step_count > 0)
            r->vms[r->steps[--r->step_count]].mode--;
    }
    r->seen = -1;
}

static void qos_samples(struct reference *r, unsigned cpu)
{
    r->seen = (r->seen < 0 ? 0 : r->seen) + (int64_t)r->cpus[cpu].unreported;
    r->cpus[cpu].unreported = 0;
    r->cpus[cpu].sampled = true;
    for (unsigned other = 0; other < RTM_MAX_CPUS; other++)
        if (reference_vm_of(r->table, other) == r->table->critical_vm && !r->cpus[other].sampled)
            return;
    qos_judges(r);
    for (unsigned other = 0; other < RTM_MAX_CPUS; other++)
        r->cpus[other].sampled = false;
}

static void qos_hears(struct reference *r, uint64_t now, unsigned cpu, enum happening what,
                      bool new_period)
{
    if (r->table->flags & RTM_COUNTS_EVENT) {
        if (what == CPU_TAKES_TIMER)
            qos_samples(r, cpu);
        return;
    }
    for (unsigned other = 0; new_period && other < RTM_MAX_CPUS; other++) {
        int64_t age = (int64_t)(now - r->cpus[other].job_start);
        if (r->cpus[other].in_job && age > qos_limit(r, r->table->qos.degrade_above) &&
            age > r->seen)
            r->seen = age;
    }
    if (new_period && r->seen >= 0)
        qos_judges(r);

    int64_t age = (int64_t)(now - r->cpus[cpu].job_start);
    if (what == CPU_ENDS_JOB && r->cpus[cpu].in_job && age > r->seen)
        r->seen = age;
    if (what == CPU_FORWARDS && !r->cpus[cpu].in_job)
        r->cpus[cpu].job_start = now;
    if (what == CPU_FORWARDS || what == CPU_ENDS_JOB)
        r->cpus[cpu].in_job = what == CPU_FORWARDS;
}

static bool heeds(const struct rtm_table *table, unsigned vm, unsigned irq)
{
    if (table->flags & RTM_COUNTS_EVENT)
        return false;
    if (table->policy == RTM_POLICY_QOS_FEEDBACK)
        return vm == table->critical_vm && irq == table->qos.irq;
    return table->policy == RTM_POLICY_IRQ_COLORING && table->vms[vm].mode_count > 0;
}

void reference_tell(struct reference *r, uint64_t now, unsigned cpu, enum happening what,
                    unsigned irq)
{
    const struct rtm_table *table = r->table;
    unsigned vm = reference_vm_of(table, cpu);
    if (vm == RTM_MAX_VMS || (what == CPU_FORWARDS && !heeds(table, vm, irq)))
        return;
    int64_t period = (int64_t)(now * 1000 / table->period_ns);
    bool new_period = period != r->period;
    r->period = period;
    if (table->policy == RTM_POLICY_QOS_FEEDBACK) {
        qos_hears(r, now, cpu, what, new_period);
        return;
    }

    for (unsigned i = 0; new_period && i < RTM_MAX_VMS; i++) {
        r->vms[i].mode = 0;
        r->vms[i].silenced = false;
        r->cpus[i].parked = false;
        fresh_count(r, i);
    }
    uint64_t events = r->cpus[cpu].outdated ? 0 : r->cpus[cpu].unreported;
    events -= events % table->events_per_unit;
    if (what == CPU_FORWARDS)
        coloring_spends(r, vm, table->vms[vm].irqs[irq].weight, 1);
    if (what == CPU_TAKES_OVERFLOW && table->policy == RTM_POLICY_IRQ_COLORING)
        coloring_spends(r, vm, events, table->events_per_unit);
    if (what == CPU_TAKES_OVERFLOW && table->policy == RTM_POLICY_MEMGUARD)
        memguard_spends(r, vm, cpu, events);
    if (what == CPU_TAKES_OVERFLOW || r->cpus[cpu].outdated)
        r->cpus[cpu].unreported = 0;
    r->cpus[cpu].outdated = false;
}
