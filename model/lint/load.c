#include "base/quantity.h"
#include "lint/bounds.h"
#include "lint/rules.h"

#include <math.h>

enum {
    PRIORITY_SHIFT = 3 /* the GIC-400 keeps the top five bits */
};

/* The least share of a CPU that the interrupt takes, or with `storming`, takes in a storm. A
 * group waits for its lines to be served, and the raises of a burst may merge. */
static double share_of(const struct lint *lint, const struct scenario_vm *vm,
                       const struct scenario_irq *irq, bool storming)
{
    double least_ns = handler_least_ns(lint->scenario, vm, irq);
    double share = 0;
    if (irq->period_ns != 0 && irq->group == 0)
        share =
            fmin(irq->burst * least_ns, least_ns + (irq->burst - 1) * (double)irq->burst_gap_ns) /
            (double)irq->period_ns;
    for (size_t i = 0; storming && irq->group == 0 && i < irq->storm_count; i++)
        if (irq->storms[i].start_ns < lint->scenario->duration_ns)
            share = fmax(share, least_ns / (double)irq->storms[i].period_ns);
    return share;
}

static bool goes_before(const struct scenario_irq *a, const struct scenario_irq *b)
{
    int difference = (a->priority >> PRIORITY_SHIFT) - (b->priority >> PRIORITY_SHIFT);
    return difference != 0 ? difference < 0 : a->id < b->id;
}

/* The heaviest of the interrupts that together leave `irq` no time on that CPU, or NULL. */
static const struct scenario_irq *starver_of(const struct lint *lint, const struct scenario_vm *vm,
                                             const struct scenario_irq *irq, unsigned cpu)
{
    const struct scenario_irq *heaviest = NULL;
    double most = 0;
    double total = 0;
    double storm_extra = 0;
    for (const struct scenario_irq *other = vm->irqs; other < vm->irqs + vm->irq_count; other++) {
        if (!(other->cpus >> cpu & 1) || !goes_before(other, irq))
            continue;
        double steady = other->repeats ? 1 : share_of(lint, vm, other, false);
        double peak = fmax(steady, share_of(lint, vm, other, true));
        total += steady;
        /* Storms need not come together, so only one counts. */
        storm_extra = fmax(storm_extra, peak - steady);
        if (peak > most) {
            most = peak;
            heaviest = other;
        }
    }
    return total + storm_extra >= 1 ? heaviest : NULL;
}

static void lint_starvation(const struct lint *lint, const struct scenario_vm *vm,
                            const struct scenario_irq *irq)
{
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        const struct scenario_irq *by =
            irq->cpus >> cpu & 1 ? starver_of(lint, vm, irq, cpu) : NULL;
        if (by == NULL)
            continue;
        lint_warn(
            lint, "starved", irq->place,
            "'%s' is starved on CPU %u%s: interrupts that go before it, '%s' above all, take "
            "all the time unless they are masked; give it a priority below 0x%02x, or put the "
            "lines in one group",
            irq->name, cpu, by->storm_count > 0 ? " in a storm" : "", by->name,
            by->priority >> PRIORITY_SHIFT << PRIORITY_SHIFT);
        return;
    }
}

static void lint_overload(const struct lint *lint, const struct scenario_vm *vm)
{
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
        double total = 0;
        for (unsigned i = 0; i < vm->irq_count; i++)
            if (vm->irqs[i].cpus >> cpu & 1)
                total += share_of(lint, vm, &vm->irqs[i], false);
        if (total <= 1)
            continue;
        lint_warn(lint, "overload", vm->place,
                  "CPU %u of VM '%s' is overloaded: its handlers need at least %s of its time, so "
                  "raises will merge; lengthen their periods or shorten their work",
                  cpu, vm->name, quantity_rounded(QUANTITY_PPM, floor(total * 1000) * 1000).text);
        return;
    }
}

void lint_load(const struct lint *lint, const struct scenario_vm *vm)
{
    lint_overload(lint, vm);
    for (const struct scenario_irq *irq = vm->irqs; irq < vm->irqs + vm->irq_count; irq++) {
        lint_starvation(lint, vm, irq);
        double least_ns = handler_least_ns(lint->scenario, vm, irq);
        if (irq->deadline_ns != 0 && least_ns >= (double)irq->deadline_ns)
            lint_warn(lint, "deadline", irq->place,
                      "'%s' misses its deadline of %s under any policy, as its work alone takes at "
                      "least %s; lengthen the deadline or shorten the work",
                      irq->name, quantity_exact(QUANTITY_NS, irq->deadline_ns).text,
                      quantity_rounded(QUANTITY_NS, least_ns).text);
    }
}
