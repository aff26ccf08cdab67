#include "table/generator_plan.h"

#include "base/random.h"

#include <inttypes.h>

enum {
    NS_PER_S = 1000000000,
    /* Longer than the way from one handler of a group to the next, through the hypervisor. */
    PATIENCE_NS = 5000,
    JITTER_STREAM = 0x6a697400, /* plus the line */
};

static uint64_t cycles_of(const struct scenario *scenario, uint64_t time_ns)
{
    uint64_t hz = scenario->platform.generator_hz;
    return time_ns / NS_PER_S * hz + (time_ns % NS_PER_S * hz + NS_PER_S / 2) / NS_PER_S;
}

/* A time of 0 means none, and always fits. */
static bool fits(const struct scenario *scenario, const struct scenario_irq *irq, const char *what,
                 uint64_t time_ns, uint64_t least_cycles, uint64_t most_cycles, struct fault *fault)
{
    uint64_t cycles = cycles_of(scenario, time_ns);
    uint64_t hz = scenario->platform.generator_hz;
    if (time_ns && cycles < least_cycles)
        return fault_at(fault, irq->place,
                        "the %s of '%s' is too short for the interrupt generator; make it at least "
                        "%" PRIu64 "ns",
                        what, irq->name, (least_cycles * NS_PER_S + hz - 1) / hz);
    if (cycles > most_cycles)
        return fault_at(fault, irq->place,
                        "the %s of '%s' is too long for the interrupt generator; make it at most "
                        "%" PRIu64 "s",
                        what, irq->name, most_cycles / hz);
    return true;
}

static bool times_fit(const struct scenario *scenario, const struct scenario_irq *irq,
                      struct fault *fault)
{
    for (size_t i = 0; i < irq->storm_count; i++)
        if (!fits(scenario, irq, "storm period", irq->storms[i].period_ns, GENERATOR_SPACING_CYCLES,
                  UINT32_MAX, fault))
            return false;
    return fits(scenario, irq, "period", irq->period_ns, GENERATOR_SPACING_CYCLES, UINT64_MAX,
                fault) &&
           fits(scenario, irq, "jitter", irq->jitter_ns, 0, UINT32_MAX, fault) &&
           fits(scenario, irq, "burst gap", irq->burst_gap_ns, 0, UINT32_MAX, fault);
}

bool generator_plan(const struct scenario *scenario, const struct scenario_vm *vm,
                    const struct scenario_irq *irq, struct generator_setup *setup,
                    struct fault *fault)
{
    if (!times_fit(scenario, irq, fault))
        return false;
    struct random random = random_stream(scenario->seed, JITTER_STREAM + irq->line);
    *setup = (struct generator_setup){
        .line = irq->line,
        .control = (irq->period_ns || irq->group ? GENERATOR_CONTROL_RUN : 0u) |
                   (irq->level ? GENERATOR_CONTROL_LEVEL : 0u),
        .start_cycles = cycles_of(scenario, irq->offset_ns),
        .period_cycles = cycles_of(scenario, irq->period_ns),
        .jitter_cycles = (uint32_t)cycles_of(scenario, irq->jitter_ns),
        .seed = irq->jitter_ns ? (uint32_t)random_below(&random, UINT32_MAX) + 1 : 0,
        .burst = irq->burst,
        .gap_cycles = (uint32_t)cycles_of(scenario, irq->burst_gap_ns),
        .patience_cycles = irq->group ? (uint32_t)cycles_of(scenario, PATIENCE_NS) : 0,
    };
    for (const struct scenario_irq *other = vm->irqs; other < vm->irqs + vm->irq_count; other++) {
        if (other->source != SOURCE_PL)
            continue;
        if (other->line != irq->line)
            setup->peers |= 1u << other->line;
        if (irq->group && other->group == irq->group)
            setup->group |= 1u << other->line;
    }
    return true;
}

struct generator_storm generator_plan_storm(const struct scenario *scenario,
                                            const struct storm *storm)
{
    return (struct generator_storm){cycles_of(scenario, storm->start_ns),
                                    cycles_of(scenario, storm->stop_ns),
                                    (uint32_t)cycles_of(scenario, storm->period_ns)};
}
