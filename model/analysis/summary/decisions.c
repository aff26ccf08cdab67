/* Follows the RTM's decisions: how long each mode, mask, fail-safe and park lasts. */
#include "analysis/summary/state.h"

static void settle(struct summary *summary)
{
    uint64_t passed_ns = measured_since(summary, summary->settled_ns);
    summary->settled_ns = summary->now_ns;
    summary->mode_ns[summary->mode] += passed_ns;
    for (unsigned vm = 0; vm < summary->info.vm_count; vm++) {
        struct vm_state *state = &summary->vms[vm];
        state->mode_ns[state->mode] += passed_ns;
        if (summary->silenced >> vm & 1)
            state->fail_safe_ns += passed_ns;
    }
}

static void set_mask(struct summary *summary, const struct event *event, bool masked)
{
    struct vm_state *vm = &summary->vms[event->vm];
    struct irq_state *irq = &vm->irqs[event->irq];
    if ((vm->masked >> event->irq & 1) == masked)
        return;
    vm->masked ^= UINT32_C(1) << event->irq;
    if (masked) {
        irq->masked_at_ns = summary->now_ns;
        irq->masked_by = summary->silenced >> event->vm & 1 ? SUMMARY_FAIL_SAFE : vm->mode;
    } else {
        irq->masked_ns += measured_since(summary, irq->masked_at_ns);
        jobs_settle_blackout(summary, event->vm, event->irq);
    }
}

static void set_parked(struct summary *summary, const struct event *event, bool parked)
{
    struct vm_state *vm = &summary->vms[event->vm];
    struct cpu_state *cpu = &summary->cpus[event->cpu];
    if ((vm->parked >> event->cpu & 1) == parked)
        return;
    vm->parked ^= 1U << event->cpu;
    if (parked) {
        cpu->parked_at_ns = summary->now_ns;
    } else {
        uint64_t parked_ns = measured_since(summary, cpu->parked_at_ns);
        vm->parked_ns += parked_ns;
        vm->longest_park_ns = MAX(vm->longest_park_ns, parked_ns);
    }
}

static unsigned state_of(const struct summary *summary, unsigned vm)
{
    const struct vm_state *state = &summary->vms[vm];
    if (state->parked != 0)
        return STATE_PARKED;
    if (summary->silenced >> vm & 1)
        return STATE_FAIL_SAFE;
    return state->mode == 0 && state->masked != 0 ? STATE_MASKED : state->mode;
}

static void update_modes(struct summary *summary)
{
    unsigned mode = summary->silenced != 0 ? SUMMARY_FAIL_SAFE : 0;
    for (unsigned vm = 0; vm < summary->info.vm_count; vm++) {
        mode = MAX(mode, summary->vms[vm].mode);
        timeline_state(summary->timeline, summary->now_ns, vm, state_of(summary, vm));
    }
    summary->mode_changes += mode != summary->mode;
    summary->mode = mode;
}

void decisions_event(struct summary *summary, const struct event *event)
{
    settle(summary);
    switch (event->kind) {
    case EVENT_PERIOD:
        summary->periods += is_measuring(summary);
        summary->silenced = 0;
        break;
    case EVENT_MODE:
        summary->vms[event->vm].mode = (unsigned)MIN(event->a, MAX_MODES);
        break;
    case EVENT_MASK:
    case EVENT_UNMASK:
        set_mask(summary, event, event->kind == EVENT_MASK);
        break;
    case EVENT_FAIL_SAFE:
        summary->vms[event->vm].fail_safe_entries += is_measuring(summary);
        summary->silenced |= (unsigned)event->a & ((1U << summary->info.vm_count) - 1);
        break;
    default:
        set_parked(summary, event, event->kind == EVENT_PARK);
    }
    update_modes(summary);
}
