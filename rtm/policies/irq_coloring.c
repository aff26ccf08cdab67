/* IRQ coloring: Algorithm 1 of Costa et al., NG-RES 2023, with the fail-safe of its prose.
 *
 * A VM goes down its list of budgets, from the top in each period. Each one that it uses up adds
 * to its masks and takes it one mode further; after the last comes the fail-safe. */
#include "../core/policy.h"

static const char *fault(const struct rtm_table *table)
{
    for (unsigned vm = 0; vm < table->vm_count; vm++)
        for (unsigned mode = 0; mode < table->vms[vm].mode_count; mode++)
            if (table->vms[vm].modes[mode].budget == 0)
                return "a mode's budget is 0";
    return rtm_period_fault(table);
}

static void setup(struct rtm *rtm)
{
    for (unsigned index = 0; index < rtm->table->vm_count; index++) {
        const struct rtm_vm *vm = &rtm->table->vms[index];
        if (vm->mode_count == 0)
            continue;
        rtm->timer_cpus |= vm->cpus;
        if ((rtm->table->flags & RTM_COUNTS_EVENT) != 0)
            rtm->counter_cpus |= vm->cpus;
        else
            rtm->vms[index].watched = rtm_first(vm->irq_count);
    }
}

static void enter(struct rtm *rtm, unsigned index, unsigned mode)
{
    const struct rtm_vm *vm = &rtm->table->vms[index];
    rtm_set_mode(rtm, index, mode);
    rtm_budget_grant(rtm, vm->cpus, mode < vm->mode_count ? vm->modes[mode].budget : 0);
}

static void period(struct rtm *rtm)
{
    for (unsigned vm = 0; vm < rtm->table->vm_count; vm++)
        if (vm != rtm->table->critical_vm)
            enter(rtm, vm, 0);
}

static uint32_t silenced_by(const struct rtm_table *table, unsigned spender)
{
    uint32_t vms = rtm_bit(spender);
    if (table->fail_safe == RTM_FAIL_SAFE_SYSTEM)
        for (unsigned vm = 0; vm < table->vm_count; vm++)
            if (vm != table->critical_vm && table->vms[vm].spared == 0)
                vms |= rtm_bit(vm);
    return vms;
}

/* A silenced VM stays in its mode and spends nothing more, so nothing unmasks it in this period. */
static void fail_safe(struct rtm *rtm, unsigned spender)
{
    uint32_t vms = silenced_by(rtm->table, spender);
    rtm_note(rtm, RTM_FAIL_SAFE, spender, vms);
    for (; vms != 0; vms = rtm_without_lowest(vms)) {
        const struct rtm_vm *vm = &rtm->table->vms[rtm_lowest(vms)];
        rtm_set_masked(rtm, rtm_lowest(vms), rtm_first(vm->irq_count));
        rtm_budget_grant(rtm, vm->cpus, 0);
    }
}

static void input(struct rtm *rtm)
{
    if (!rtm_budget_charge(rtm))
        return;
    unsigned vm = rtm->input.vm;
    unsigned mode = rtm->vms[vm].mode + 1;
    enter(rtm, vm, mode);
    if (mode == rtm->table->vms[vm].mode_count && rtm->table->fail_safe != RTM_FAIL_SAFE_OFF)
        fail_safe(rtm, vm);
}

const struct rtm_policy rtm_policy_irq_coloring = {fault, setup, period, input};
