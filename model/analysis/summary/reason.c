/* Says why an interrupt never reached its handler, from what most often stood in its way. */
#include "analysis/summary/figures.h"
#include "analysis/summary/state.h"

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

static json_t *unhindered(const struct summary *summary, unsigned vm, unsigned irq)
{
    const struct irq_state *state = &summary->vms[vm].irqs[irq];
    uint64_t el2_ns = 0;
    for (unsigned cause = 0; cause < EL2_CAUSES; cause++)
        el2_ns += summary->vms[vm].el2_ns[cause];
    if (el2_ns > measured_since(summary, 0) / 2)
        return reason("hypervisor_busy", "the hypervisor kept the CPU");
    if (state->dropped == 0 && measured_since(summary, state->unserved_since_ns) < surely_stuck_ns)
        return reason("run_ended", "the run ended just after it was raised");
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
    unsigned handler = commonest(obstacles->handler, MAX_VM_IRQS);
    const uint64_t counts[] = {obstacles->none, obstacles->masked[mode], obstacles->parked,
                               obstacles->handler[handler]};
    switch (commonest(counts, G_N_ELEMENTS(counts))) {
    case 1:
        return masked(summary, mode);
    case 2:
        return reason("parked", "the policy '%s' kept its CPU parked", summary->info.policy);
    case 3:
        return starved(&summary->info.vms[vm], irq, handler);
    default:
        return is_masked ? masked(summary, state->masked_by) : unhindered(summary, vm, irq);
    }
}
