#include "table/table.h"

_Static_assert((int)MAX_CPUS == RTM_MAX_CPUS && (int)MAX_VMS == RTM_MAX_VMS &&
                   (int)MAX_VM_IRQS == RTM_MAX_IRQS && (int)MAX_MODES == RTM_MAX_MODES,
               "every scenario fits a table");

_Static_assert((int)POLICY_MEMGUARD == RTM_POLICY_MEMGUARD, "the kinds are the first rows");

static const enum rtm_fail_safe fail_safes[] = {
    [POLICY_FAIL_SAFE_SYSTEM] = RTM_FAIL_SAFE_SYSTEM,
    [POLICY_FAIL_SAFE_VM] = RTM_FAIL_SAFE_VM,
    [POLICY_FAIL_SAFE_OFF] = RTM_FAIL_SAFE_OFF,
};

/* The most that can be seen while reference / seen is still at least this percentage. */
static uint64_t seen_at(uint64_t reference, uint32_t percent)
{
    if (percent == 0)
        return UINT64_MAX;
    return reference / percent * 100 + reference % percent * 100 / percent;
}

static struct rtm_qos qos_of(const struct policy_qos *qos)
{
    return (struct rtm_qos){
        .degrade_above = seen_at(qos->reference, qos->degrade_below_percent),
        .restore_up_to = seen_at(qos->reference, qos->restore_above_percent),
        .restore_after_periods = qos->restore_after_periods,
        .irq = qos->watches_job ? qos->irq : 0,
    };
}

static void fill_vm(struct rtm_vm *to, const struct scenario *scenario, unsigned index,
                    const struct policy_vm *rules)
{
    const struct scenario_vm *vm = &scenario->vms[index];
    to->cpus = vm->cpus;
    to->criticality = vm->criticality;
    /* A VM as critical as the critical one answers to the fail-safe only if it has budgets. */
    to->spared = vm->criticality == scenario->vms[scenario->critical_vm].criticality &&
                 rules->mode_count == 0;
    to->mask = rules->mask;
    to->budget = rules->budget;
    to->irq_count = vm->irq_count;
    to->mode_count = rules->mode_count;
    for (unsigned i = 0; i < vm->irq_count; i++)
        to->irqs[i] = (struct rtm_irq){vm->irqs[i].id, rules->weights[i] != 0 ? rules->weights[i]
                                                                              : vm->irqs[i].weight};
    for (unsigned i = 0; i < rules->mode_count; i++)
        to->modes[i] = (struct rtm_mode){rules->modes[i].budget, rules->modes[i].mask};
}

static bool counts_event(const struct policy *policy)
{
    if (policy->kind == POLICY_QOS_FEEDBACK)
        return !policy->qos.watches_job;
    return policy->counts_event || policy->kind == POLICY_MEMGUARD;
}

bool table_build(const struct scenario *scenario, const struct policy *policy,
                 struct rtm_table *table, struct fault *fault)
{
    *table = (struct rtm_table){
        .version = RTM_TABLE_VERSION,
        .policy = policy_row(policy),
        .period_ns = policy->period_ns,
        .flags =
            (policy->drops ? RTM_DROPS : 0U) | (policy->budget_per_cpu ? RTM_BUDGET_PER_CPU : 0U),
        .fail_safe = fail_safes[policy->fail_safe],
        .vm_count = scenario->vm_count,
        .critical_vm = scenario->critical_vm,
    };
    if (counts_event(policy)) {
        table->flags |= RTM_COUNTS_EVENT;
        table->event = counter_event_number(policy->event);
        /* The core counts a forwarded interrupt once on its way to EL2, and again in the guest. */
        table->events_per_unit = policy->event == COUNTER_IRQS ? 2 : 1;
    }
    if (policy->kind == POLICY_QOS_FEEDBACK)
        table->qos = qos_of(&policy->qos);
    for (unsigned vm = 0; vm < scenario->vm_count; vm++)
        fill_vm(&table->vms[vm], scenario, vm, &policy->vms[vm]);

    const char *why = rtm_table_fault(table);
    return why == NULL ||
           fault_at(fault, policy->place, "the RTM refuses policy '%s': %s", policy->name, why);
}
