#include "explore/design/trial.h"

#include "base/random.h"

#include <glib.h>

enum {
    PHASE_STREAMS = 0x70000,
    PPM = 1000000,
};

struct trial trial_as_written(const struct scenario *scenario)
{
    return (struct trial){.seed = scenario->seed,
                          .duration_ns = scenario->duration_ns,
                          .warmup_ns = scenario->warmup_ns};
}

bool trial_has_storm(const struct trial *trial)
{
    for (unsigned vm = 0; vm < MAX_VMS; vm++)
        if (trial->storming[vm])
            return true;
    return false;
}

uint32_t raised_by_work(const struct work *work)
{
    uint32_t irqs = 0;
    for (size_t i = 0; i < work->count; i++)
        if (work->steps[i].op == STEP_RAISE)
            irqs |= work->steps[i].irqs;
    return irqs;
}

static void make_storm(struct scenario_irq *irq, uint64_t period_ns, unsigned group)
{
    if (irq->period_ns != 0 && irq->period_ns < period_ns)
        period_ns = irq->period_ns;
    irq->period_ns = period_ns;
    irq->offset_ns = 0;
    irq->jitter_ns = 0;
    irq->burst = 1;
    irq->group = irq->source == SOURCE_PL ? group : 0;
    irq->storm_count = 0;
}

/* The first raise stays within the period in which it was. A group's lines move together. */
static void shift_phase(struct scenario_irq *irq, uint64_t seed, unsigned number)
{
    unsigned stream = irq->group ? MAX_VMS * MAX_VM_IRQS + irq->group : number;
    struct random random = random_stream(seed, PHASE_STREAMS + stream);
    irq->offset_ns -= irq->offset_ns % irq->period_ns;
    irq->offset_ns += random_below(&random, irq->period_ns);
}

static void apply(const struct trial *trial, struct scenario *scenario)
{
    scenario->seed = trial->seed;
    scenario->duration_ns = trial->duration_ns;
    scenario->warmup_ns = trial->warmup_ns;
    for (unsigned v = 0; v < scenario->vm_count; v++) {
        struct scenario_vm *vm = &scenario->vms[v];
        if (set_has(trial->without_background, v))
            vm->background.count = 0;
        unsigned group = trial->storms_in_turn ? 1 + PL_LINES + v : 0; /* past the scenario's */
        for (unsigned i = 0; i < vm->irq_count; i++) {
            struct scenario_irq *irq = &vm->irqs[i];
            if (set_has(trial->storming[v], i))
                make_storm(irq, trial->storm_period_ns[v], group);
            if (trial->shifts_phases && irq->period_ns != 0)
                shift_phase(irq, trial->seed, v * MAX_VM_IRQS + i);
            irq->deadline_ns -=
                (uint64_t)((double)irq->deadline_ns * trial->deadline_margin_ppm / PPM);
        }
    }
}

/* An experiment travels as its bytes: a worker's result counts only if it is this very program. */
json_t *experiment_settings(const struct experiment *experiment)
{
    g_autofree char *text = g_base64_encode((const guchar *)experiment, sizeof *experiment);
    return json_string(text);
}

static void prepare(struct scenario *scenario, const json_t *settings)
{
    gsize size_bytes = 0;
    g_autofree struct experiment *experiment =
        json_is_string(settings) ? (void *)g_base64_decode(json_string_value(settings), &size_bytes)
                                 : NULL;
    if (!experiment || size_bytes != sizeof *experiment)
        return;
    scenario->policies[0] = plan_policy(&experiment->plan, scenario);
    apply(&experiment->trial, scenario);
}

const struct probe experiment_probe = {.name = "design", .prepare = prepare};
