/* Says why an interrupt never reached its handler, from what most often stood in its way. */
#include "analysis/summary/figures.h"
#include "analysis/summary/state.h"
#include "soc/gic/registers.h"

/* No path from a source to its handler is this long while the CPU is free. */
static const uint64_t surely_stuck_ns = 100000;

G_GNUC_PRINTF(2, 3)
static json_t *reason(const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_t *text = json_vsprintf(format, arguments);
    va_end(arguments);
    return json_pack("{ss so}", "reason", name, "text", text);
}

static unsigned commonest(const uint64_t *counts, unsigned size)
{
    unsigned best = 0;
    for (unsigned i = 1; i < size; i++)
        if (counts[i] > counts[best])
            best = i;
    return best;
}

static json_t *masked(const struct summary *summary, unsigned mode)
{
    json_t *json =
        mode == 0 ? reason("masked", "the policy '%s' masked it", summary->info.policy)
                  : reason("masked", "it was masked by %s%s",
                           mode == SUMMARY_FAIL_SAFE ? "the " : "", show_mode(mode_key(mode)).text);
    put(json, "mode", json_string(mode_key(mode)));
    return json;
}

static json_t *starved(const struct run_vm *vm, unsigned irq, unsigned by)
{
    json_t *json = by == irq ? reason("starved", "an earlier run of its own handler kept the CPU")
                             : reason("starved",
                                      "it was starved by '%s', which kept the CPU; give it a more "
                                      "urgent priority, or slow that line down",
                                      vm->irqs[by].name);
    put(json, "by", json_string(vm->irqs[by].name));
    return json;
}

static unsigned busiest_handler(const struct summary *summary, const struct cpu_state *cpu,
                                unsigned irq_count)
{
    uint64_t handler_ns[MAX_VM_IRQS];
    memcpy(handler_ns, cpu->handler_ns, sizeof handler_ns);
    if (cpu->depth > 0)
        handler_ns[cpu->running[cpu->depth - 1].irq] += uncounted_ns(summary, cpu);
    return commonest(handler_ns, irq_count);
}

/* The policy was not in the way, so it goes by what its CPU did while it waited. */
static json_t *unhindered(const struct summary *summary, unsigned vm, unsigned irq)
{
    const struct irq_state *state = &summary->vms[vm].irqs[irq];
    const struct run_vm *info = &summary->info.vms[vm];
    if (info->irqs[irq].priority >= GIC_PRIORITY_MASK)
        return reason("idle_priority",
                      "the GIC never signals priority 0x%02x; give one below 0x%02x",
                      info->irqs[irq].priority, GIC_PRIORITY_MASK);
    if (state->waiting_count > 0) {
        const struct job *job = &state->waiting[0];
        const struct cpu_state *cpu = &summary->cpus[job->cpu];
        uint64_t waited_ns = summary->now_ns - job->raised_ns;
        uint64_t el2_ns = cpu->load.el2_ns - job->load.el2_ns;
        uint64_t handlers_ns =
            cpu->load.handlers_ns + uncounted_ns(summary, cpu) - job->load.handlers_ns;
        if (handlers_ns + el2_ns > waited_ns - waited_ns / 10)
            return handlers_ns > waited_ns / 10
                       ? starved(info, irq, busiest_handler(summary, cpu, info->irq_count))
                       : reason("hypervisor_busy", "the hypervisor kept the CPU");
        if (waited_ns < surely_stuck_ns)
            return reason("run_ended", "the run ended just after it was raised");
    }
    return reason("never_enabled", "its CPU was free and no policy masked it, so its guest never "
                                   "enabled it or kept interrupts off");
}

json_t *reason_json(const struct summary *summary, unsigned vm, unsigned irq)
{
    const struct irq_state *state = &summary->vms[vm].irqs[irq];
    const struct obstacles *obstacles = &state->obstacles;
    bool is_masked = summary->vms[vm].masked >> irq & 1;
    /* A source that waits to be served is silent while it is masked. */
    if (state->raised == 0 && is_masked)
        return masked(summary, state->masked_by);
    if (state->raised == 0 && state->waiting_count == 0)
        return reason("never_raised", "it was never raised%s",
                      summary->info.warmup_ns != 0 ? " after the warm-up" : "");

    unsigned mode = commonest(obstacles->masked, SUMMARY_MIXED);

    const uint64_t counts[] = {obstacles->none, obstacles->masked[mode], obstacles->parked};
    switch (commonest(counts, G_N_ELEMENTS(counts))) {
    case 1:
        return masked(summary, mode);
    case 2:
        return reason("parked", "the policy '%s' kept its CPU parked", summary->info.policy);

    default:
        return is_masked ? masked(summary, state->masked_by) : unhindered(summary, vm, irq);
    }
}
