#include "lint/bounds.h"

#include <glib.h>
#include <math.h>

enum {
    LINE_BYTES = 64,
    MOST_LINES_PER_ENTRY = 1024, /* Bao's path and the guest's vector, generously */
};

static double accesses_of(const struct step *step)
{
    return floor((double)step->size_bytes / step->stride_bytes);
}

static double lines_of(const struct step *step)
{
    return floor((double)step->size_bytes / MAX(step->stride_bytes, LINE_BYTES));
}

/* What a line that is not in the L1 costs at least, in cycles. */
static double miss_cycles(const struct platform *platform, const struct step *step)
{
    double fetch = (double)platform->l2_latency_mc / 1000;
    bool streams = step->op != STEP_MODIFY && step->stride_bytes == step->width_bytes;
    if (step->op == STEP_CHASE)
        return fetch;
    /* The prefetcher can hide a load's wait, and whole lines are written without being fetched. */
    if (step->op == STEP_READ || streams || platform->prefetch_stores)
        return 0;
    double eviction = (double)platform->l1d_eviction_mc / 1000;
    return step->op == STEP_WRITE ? fetch / (double)platform->store_fills + eviction : eviction;
}

static double step_least_ns(const struct platform *platform, const struct step *step)
{
    if (step->size_bytes == 0)
        return (double)step->time_ns;
    double instructions = accesses_of(step) * MAX(step->instructions, 1);
    double misses = lines_of(step) - (double)platform->l1d_bytes / LINE_BYTES;
    double cycles = fmax(instructions * (double)platform->instruction_mc / 1000,
                         misses * miss_cycles(platform, step));
    return cycles * 1e9 / (double)platform->cpu_hz;
}

double handler_least_ns(const struct scenario *scenario, const struct scenario_vm *vm,
                        const struct scenario_irq *irq)
{
    double time_ns = 0;
    for (size_t i = 0; vm->guest == NULL && i < irq->work.count; i++)
        time_ns += step_least_ns(&scenario->platform, &irq->work.steps[i]);
    return time_ns;
}

double handler_most_lines(const struct scenario_vm *vm, const struct scenario_irq *irq)
{
    double lines = vm->guest != NULL ? INFINITY : MOST_LINES_PER_ENTRY;
    for (size_t i = 0; i < irq->work.count; i++) {
        const struct step *step = &irq->work.steps[i];
        if (step->op == STEP_REPLAY)
            return INFINITY;
        if (step->size_bytes != 0)
            lines += (step->op == STEP_CHASE ? accesses_of(step) : lines_of(step) + 1) *
                     (step->op == STEP_COPY ? 2 : 1);
    }
    return lines;
}
