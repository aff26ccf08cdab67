/* A mode cannot be reached if the budgets before it, spent as fast as the VM can, outlast the
 * period. */
#include "base/quantity.h"
#include "lint/bounds.h"
#include "lint/rules.h"

#include <math.h>

enum {
    MOST_EVENTS_PER_CYCLE = 2,
    MOST_BEATS_PER_LINE = 8, /* a fill and a write-back */
    RTM_INTERRUPTS = 2,      /* its timer and its counter's overflow, which the PMU counts too */
};

struct spender {
    const struct scenario *scenario;
    const struct policy *policy;
    const struct scenario_vm *vm;
    const struct policy_vm *rules;
};

static bool counts_interrupts(const struct policy *policy)
{
    return !policy->counts_event || policy->event == COUNTER_IRQS;
}

/* The most that one delivery takes from a budget; infinite if only the clock limits it. */
static double cost_of(const struct spender *spender, unsigned index)
{
    const struct scenario_irq *irq = &spender->vm->irqs[index];
    if (!spender->policy->counts_event)
        return spender->rules->weights[index] != 0 ? spender->rules->weights[index] : irq->weight;
    double lines = handler_most_lines(spender->vm, irq);
    switch (spender->policy->event) {
    case COUNTER_IRQS:
        return 1;
    case COUNTER_L1D_REFILL:
    case COUNTER_L2_REFILL:
        return lines;
    case COUNTER_BUS_ACCESS:
        return lines * MOST_BEATS_PER_LINE;
    default:
        return INFINITY;
    }
}

/* The most raises in a nanosecond on one CPU; infinite where software decides. */
static double arrival_rate(const struct scenario_vm *vm, unsigned index)
{
    const struct scenario_irq *irq = &vm->irqs[index];
    bool by_software = irq->repeats || (scenario_raised_by_steps(vm) >> index & 1) ||
                       (vm->guest != NULL && (irq->source != SOURCE_PL || irq->period_ns == 0));
    if (by_software || (irq->group != 0 && irq->period_ns == 0))
        return INFINITY;
    double rate = irq->period_ns != 0 ? irq->burst / (double)irq->period_ns : 0;
    for (size_t i = 0; i < irq->storm_count; i++)
        rate = fmax(rate, irq->burst / (double)irq->storms[i].period_ns);
    return rate;
}

/* A CPU's time goes first to the interrupts that spend most in it. */
static double cpu_rate(const struct spender *spender, unsigned cpu, uint32_t masked)
{
    const struct scenario_vm *vm = spender->vm;
    double rate = 0;
    double time_left = 1;
    while (time_left > 0) {
        unsigned best = MAX_VM_IRQS;
        double best_yield = 0;
        for (unsigned i = 0; i < vm->irq_count; i++) {
            double yield = cost_of(spender, i) /
                           fmax(handler_least_ns(spender->scenario, vm, &vm->irqs[i]), 1);
            if (!(masked >> i & 1) && (vm->irqs[i].cpus >> cpu & 1) && yield > best_yield) {
                best = i;
                best_yield = yield;
            }
        }
        if (best == MAX_VM_IRQS)
            break;
        double least_ns = fmax(handler_least_ns(spender->scenario, vm, &vm->irqs[best]), 1);
        double share = fmin(time_left, arrival_rate(vm, best) * least_ns);
        rate += share * best_yield;
        time_left -= share;
        masked |= 1U << best;
    }
    return rate;
}

/* The most that the VM can spend in a nanosecond. */
static double spending_rate(const struct spender *spender, uint32_t masked)
{
    const struct scenario_vm *vm = spender->vm;
    double rate = 0;
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        rate += cpu_rate(spender, cpu, masked);
    if (counts_interrupts(spender->policy))
        return rate;
    double clock_rate = MOST_EVENTS_PER_CYCLE * (double)spender->scenario->platform.cpu_hz / 1e9 *
                        __builtin_popcount(vm->cpus);
    bool only_handlers = vm->background.count == 0 && vm->guest == NULL;
    return only_handlers ? fmin(rate, clock_rate) : clock_rate;
}

/* What can be spent in no time: each line's first burst, and a raise from the period before. */
static double head_start(const struct spender *spender)
{
    double spent = spender->policy->counts_event ? RTM_INTERRUPTS : 0;
    for (unsigned i = 0; i < spender->vm->irq_count; i++) {
        const struct scenario_irq *irq = &spender->vm->irqs[i];
        if (!(spender->rules->mask >> i & 1) && isfinite(cost_of(spender, i)))
            spent += cost_of(spender, i) * (irq->burst * (irq->jitter_ns != 0 ? 2 : 1) + 1) *
                     __builtin_popcount(irq->cpus);
    }
    return spent;
}

/* The least time to spend the budgets of modes 0 to `last`. The head start is taken off the later
 * ones, where spending is slowest. */
static double least_time_ns(const struct spender *spender, const double *rates, unsigned last)
{
    if (rates[last] == 0 && !spender->policy->counts_event)
        return INFINITY;
    double free = head_start(spender);
    double time_ns = 0;
    for (unsigned mode = last + 1; mode-- > 0;) {
        double budget = spender->rules->modes[mode].budget;
        if (budget > free)
            time_ns += rates[mode] > 0 ? (budget - free) / rates[mode] : INFINITY;
        free = fmax(free - budget, 0);
    }
    return time_ns;
}

static void warn(const struct lint *lint, const struct spender *spender, unsigned mode,
                 double time_ns)
{
    const struct policy *policy = spender->policy;
    bool is_fail_safe =
        mode == spender->rules->mode_count && policy->fail_safe != POLICY_FAIL_SAFE_OFF;
    const char *which = is_fail_safe ? " (the fail-safe)" : "";
    if (isinf(time_ns))
        lint_warn(
            lint, "unreachable-mode", policy->place,
            "policy '%s': mode %u%s of VM '%s' is unreachable, as nothing that spends is left "
            "unmasked in mode %u; mask less before it, or remove it",
            policy->name, mode, which, spender->vm->name, mode - 1);
    else
        lint_warn(
            lint, "unreachable-mode", policy->place,
            "policy '%s': mode %u%s of VM '%s' is unreachable, as spending the budgets before "
            "it takes at least %s, and they are renewed every %s; lower them, or lengthen "
            "the period",
            policy->name, mode, which, spender->vm->name,
            quantity_rounded(QUANTITY_NS, time_ns).text,
            quantity_rounded(QUANTITY_NS, (double)policy->period_ns).text);
}

void lint_modes(const struct lint *lint, const struct policy *policy, unsigned vm)
{
    struct spender spender = {lint->scenario, policy, &lint->scenario->vms[vm], &policy->vms[vm]};
    double rates[MAX_MODES];
    uint32_t masked = spender.rules->mask;
    for (unsigned mode = 0; mode < spender.rules->mode_count; mode++) {
        rates[mode] = spending_rate(&spender, masked);
        double time_ns = least_time_ns(&spender, rates, mode);
        if (time_ns >= (double)policy->period_ns) {
            warn(lint, &spender, mode + 1, time_ns);
            return;
        }
        masked |= spender.rules->modes[mode].mask;
    }
}
