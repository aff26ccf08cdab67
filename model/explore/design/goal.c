#include "explore/design/goal.h"

#include "analysis/summary/figures.h"
#include "analysis/summary/service.h"

#include <math.h>

/* One percent of a VM's service is worth all of the service of the next criticality below. */
static const double importance_step = 100;
static const double starved_slowdown = 1000;

json_t *summary_part(const json_t *summary, const struct scenario_vm *vm, unsigned irq)
{
    return irq == BACKGROUND ? AT(summary, "vms", vm->name, "background")
                             : AT(summary, "vms", vm->name, "irqs", vm->irqs[irq].name);
}

static const json_t *times_of(const json_t *part)
{
    return AT(part, "pass_ns") ? AT(part, "pass_ns") : AT(part, "execution_ns");
}

double part_jobs(const json_t *part)
{
    return NUMBER_AT(times_of(part), "count");
}

double part_mean_ns(const json_t *part)
{
    return NUMBER_AT(times_of(part), "mean");
}

static void require(struct goal *goal, enum requirement_kind kind, unsigned vm, unsigned irq,
                    double limit, double allowed)
{
    goal->requirements[goal->count++] = (struct requirement){kind, vm, irq, limit, allowed};
}

static bool require_timing(struct goal *goal, unsigned v, const json_t *reference,
                           struct fault *fault)
{
    const struct scenario_vm *vm = &goal->scenario->vms[v];
    for (unsigned i = 0; i < vm->irq_count; i++) {
        double deadline_ns = (double)vm->irqs[i].deadline_ns;
        if (deadline_ns == 0)
            continue;
        if (NUMBER_AT(summary_part(reference, vm, i), "raised") == 0)
            return fault_at(fault, vm->irqs[i].place,
                            "%s.%s has a deadline, but is never raised after the warm-up; make "
                            "the duration longer, or take the deadline away",
                            vm->name, vm->irqs[i].name);
        if (goal->miss_rate > 0)
            require(goal, REQUIRE_MISS_RATE, v, i, goal->miss_rate, goal->miss_rate);
        else
            require(goal, REQUIRE_DEADLINE, v, i, deadline_ns, deadline_ns * (1 - goal->margin));
    }
    if (goal->slowdown == 0 || v != goal->scenario->critical_vm)
        return true;
    double allowed = 1 + (goal->slowdown - 1) * (1 - goal->margin);
    for (unsigned i = 0; i < vm->irq_count; i++)
        if (NUMBER_AT(summary_part(reference, vm, i), "delivered") > 0)
            require(goal, REQUIRE_SLOWDOWN, v, i, goal->slowdown, allowed);
    if (vm->background.count > 0)
        require(goal, REQUIRE_SLOWDOWN, v, BACKGROUND, goal->slowdown, allowed);
    return true;
}

static void set_importance(struct goal *goal)
{
    const struct scenario *scenario = goal->scenario;
    double importance = 1;
    double sum = 0;
    for (unsigned level = CRITICALITY_QM; level <= CRITICALITY_ASIL_D; level++) {
        double before = sum;
        for (unsigned vm = 0; vm < scenario->vm_count; vm++)
            if (vm != scenario->critical_vm && scenario->vms[vm].criticality == level)
                sum += goal->importance[vm] = importance;
        if (sum > before)
            importance *= importance_step;
    }
    for (unsigned vm = 0; sum > 0 && vm < scenario->vm_count; vm++)
        goal->importance[vm] /= sum;
}

bool goal_complete(struct goal *goal, const json_t *reference, struct fault *fault)
{
    const struct scenario *scenario = goal->scenario;
    for (unsigned level = CRITICALITY_ASIL_D + 1; level-- > 0;)
        for (unsigned vm = 0; vm < scenario->vm_count; vm++)
            if (scenario->vms[vm].criticality == level &&
                !require_timing(goal, vm, reference, fault))
                return false;
    if (goal->count == 0)
        return fault_at(fault, scenario->vms[scenario->critical_vm].place,
                        "there is nothing to design for; give an interrupt a 'deadline', or limit "
                        "the critical VM's slowdown, as in --slowdown 1.5x");
    goal->guarded_vm = goal->requirements[0].vm;
    for (unsigned vm = 0; vm < scenario->vm_count; vm++) {
        for (unsigned i = 0; i < scenario->vms[vm].irq_count; i++) {
            double rate_hz = (double)scenario->vms[vm].irqs[i].min_rate_hz;
            if (rate_hz > 0)
                require(goal, REQUIRE_RATE, vm, i, rate_hz, rate_hz);
        }
    }
    set_importance(goal);
    return true;
}

/* A run that is cut short need not hold a whole number of jobs, so it is given the benefit of the
 * doubt. So is an interrupt that lost nothing, and is short only of the job that the end cut off.
 */
static void read_rate(const struct goal *goal, const struct trial *trial, double rate_hz,
                      const json_t *part, struct reading *reading)
{
    double measured_ns = (double)(trial->duration_ns - trial->warmup_ns);
    double delivered = NUMBER_AT(part, "delivered");
    double needed = rate_hz * measured_ns / 1e9;
    bool lost_none = delivered > 0 && NUMBER_AT(part, "merged") + NUMBER_AT(part, "dropped") == 0;
    if (lost_none)
        needed -= 1;
    else if (trial->duration_ns != goal->scenario->duration_ns || trial->shifts_phases)
        needed = floor(needed);
    reading->value = delivered * 1e9 / measured_ns;
    reading->stress = delivered >= needed ? 0 : 2 - delivered / needed;
}

void goal_judge(const struct goal *goal, const struct trial *trial, const json_t *summary,
                const json_t *alone, struct reading *readings)
{
    for (unsigned r = 0; r < goal->count; r++) {
        const struct requirement *requirement = &goal->requirements[r];
        const struct scenario_vm *vm = &goal->scenario->vms[requirement->vm];
        const json_t *part = summary_part(summary, vm, requirement->irq);
        struct reading *reading = &readings[r];
        *reading = (struct reading){.judged = trial->storming[requirement->vm] == 0};
        if (!reading->judged)
            continue;
        double misses = NUMBER_AT(part, "deadline_misses");
        double miss_rate = misses / fmax(NUMBER_AT(part, "raised"), 1);
        switch (requirement->kind) {
        case REQUIRE_DEADLINE:
            /* A job that merges into the one before it is missed, and has no response time. */
            reading->value = NUMBER_AT(part, "worst_response_ns");
            reading->stress =
                fmax(reading->value / requirement->allowed, misses > 0 ? 1 + miss_rate / 100 : 0);
            reading->misses = (uint64_t)misses;
            break;
        case REQUIRE_MISS_RATE:
            reading->value = miss_rate;
            reading->stress = miss_rate / requirement->allowed;
            /* Among policies that miss alike, the one that is less late is nearer to passing. */
            if (reading->stress > 1)
                reading->stress +=
                    NUMBER_AT(part, "worst_response_ns") / NUMBER_AT(part, "deadline_ns");
            reading->misses = (uint64_t)misses;
            break;
        case REQUIRE_SLOWDOWN: {
            double alone_ns = part_mean_ns(summary_part(alone, vm, requirement->irq));
            reading->value = alone_ns == 0         ? 1
                             : part_jobs(part) > 0 ? part_mean_ns(part) / alone_ns
                                                   : starved_slowdown;
            reading->stress = reading->value / requirement->allowed;
            break;
        }
        case REQUIRE_RATE:
            read_rate(goal, trial, requirement->limit, part, reading);
            break;
        }
    }
}

static double share_of_raises_lost(const json_t *summary, const struct scenario_vm *vm)
{
    double lost = 0;
    double raised = 0;
    for (unsigned i = 0; i < vm->irq_count; i++) {
        const json_t *part = summary_part(summary, vm, i);
        lost += vm->irqs[i].value * (NUMBER_AT(part, "merged") + NUMBER_AT(part, "dropped"));
        raised += vm->irqs[i].value * NUMBER_AT(part, "raised");
    }
    return share_of(lost, raised);
}

/* Service leaves out what is starved even with no policy. A VM that outranks another must not
 * lose that for the other's sake, so its lost raises count as well. */
double goal_score(const struct goal *goal, const json_t *summary, const json_t *reference)
{
    const struct scenario *scenario = goal->scenario;
    double lost = 0;
    for (unsigned v = 0; v < scenario->vm_count; v++) {
        const struct scenario_vm *vm = &scenario->vms[v];
        double share = 1 - service_of_vm(summary, reference, vm->name);
        bool outranks_another = false;
        for (unsigned other = 0; other < scenario->vm_count; other++)
            outranks_another |= scenario->vms[other].criticality < vm->criticality;
        if (outranks_another)
            share = (share + share_of_raises_lost(summary, vm)) / 2;
        lost += goal->importance[v] * share;
    }
    return 1 - lost;
}
