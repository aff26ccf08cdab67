#include "analysis/summary/state.h"

#include "base/json.h"
#include "trace/format.h"
#include "trace/header.h"

enum {
    MAX_CONSOLE_LINES = 2000,
    MAX_CONSOLE_LINE_BYTES = 1024,
};

struct summary *summary_new(void)
{
    return g_new0(struct summary, 1);
}

static void free_irq(struct irq_state *irq)
{
    for (unsigned mode = 0; mode <= SUMMARY_ANY_MODE; mode++) {
        struct job_times *times = irq->times[mode];
        if (!times)
            continue;
        histogram_clear(&times->latency_ns);
        histogram_clear(&times->execution_ns);
        histogram_clear(&times->response_ns);
        g_free(times);
    }
}

void summary_free(struct summary *summary)
{
    if (!summary)
        return;
    for (unsigned index = 0; index < summary->info.vm_count; index++) {
        struct vm_state *vm = &summary->vms[index];
        for (unsigned irq = 0; irq < summary->info.vms[index].irq_count; irq++)
            free_irq(&vm->irqs[irq]);
        histogram_clear(&vm->pass_ps);
        json_decref(vm->console);
    }
    timeline_free(summary->timeline);
    json_decref(summary->header);
    g_free(summary);
}

/* The first with a deadline, or else the first. */
static unsigned critical_irq_of(const struct run_vm *vm)
{
    for (unsigned irq = 0; irq < vm->irq_count; irq++)
        if (vm->irqs[irq].deadline_ns != 0)
            return irq;
    return vm->irq_count > 0 ? 0 : NO_IRQ;
}

static void begin(void *context, const struct run_info *info)
{
    struct summary *summary = context;
    struct fault fault;
    /* Going through the header makes a live run's summary equal to that of its stored trace. */
    summary->header = header_json(info);
    if (!header_read(summary->header, (struct place){"run_info", 0, 0}, &summary->info, &fault))
        g_error("%s", fault.text);
    summary->critical_irq = critical_irq_of(&info->vms[info->critical_vm]);
    summary->timeline = timeline_new(info->duration_ns);
    for (unsigned vm = 0; vm < info->vm_count; vm++)
        summary->vms[vm].console = json_array();
    jobs_forget(summary);
}

static void add_passes(struct summary *summary, const struct event *event)
{
    uint64_t pass_ns = event->b / PS_PER_NS;
    if (event->vm == summary->info.critical_vm && summary->critical_irq == NO_IRQ && event->a > 0)
        timeline_job(summary->timeline, summary->now_ns, pass_ns, pass_ns);
    /* Only those of the passes that began after the warm-up count. */
    uint64_t passes = event->a;
    double fit = (double)measured_since(summary, 0) * PS_PER_NS / (double)MAX(event->b, 1);
    if (summary->info.warmup_ns != 0 && fit < (double)passes)
        passes = (uint64_t)fit;
    histogram_add(&summary->vms[event->vm].pass_ps, event->b, passes);
}

static void add_el2(struct summary *summary, const struct event *event)
{
    summary->cpus[event->cpu].load.el2_ns += event->a;
    if (!is_measuring(summary))
        return;
    struct vm_state *vm = &summary->vms[event->vm];
    /* Without the RTM its own interrupts would not be taken, so all of their time is its cost. */
    uint64_t rtm_ns = event->detail == EL2_RTM ? event->a : event->b;
    vm->el2_entries[event->detail]++;
    vm->el2_ns[event->detail] += event->a;
    vm->rtm_ns += rtm_ns;
    summary->cpus[event->cpu].rtm_ns += rtm_ns;
}

static void sample(const struct summary *summary, struct total *total, uint64_t value)
{
    total->now = value;
    if (summary->info.warmup_ns != 0 && summary->now_ns <= summary->info.warmup_ns)
        total->at_warmup = value;
}

static void add_counter(struct summary *summary, const struct event *event)
{
    struct total *levels = summary->vms[event->vm].counters[event->cpu][event->detail];
    sample(summary, &levels[LEVEL_GUEST], event->a);
    sample(summary, &levels[LEVEL_HYPERVISOR], event->b);
}

static void add_occupancy(struct summary *summary, const struct event *event)
{
    timeline_occupancy(summary->timeline, summary->now_ns, event->vm, event->a);
    if (!is_measuring(summary))
        return;
    struct owner_state *owner = &summary->owners[event->vm];
    owner->lines += (double)event->a;
    owner->samples++;
    owner->most_lines = MAX(owner->most_lines, event->a);
}

static void add_console(struct vm_state *vm, const char *text)
{
    if (vm->console_lines++ >= MAX_CONSOLE_LINES)
        return;
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *clipped = g_strndup(valid, MAX_CONSOLE_LINE_BYTES);
    json_array_append_new(vm->console, json_text(clipped));
}

static bool take(void *context, const struct event *event)
{
    struct summary *summary = context;
    summary->now_ns = MAX(summary->now_ns, event->time_ns);
    switch (event->kind) {
    case EVENT_PASS:
        add_passes(summary, event);
        break;
    case EVENT_EL2:
        add_el2(summary, event);
        break;
    case EVENT_COUNTER:
        add_counter(summary, event);
        break;
    case EVENT_OCCUPANCY:
        add_occupancy(summary, event);
        break;
    case EVENT_EVICTIONS:
        sample(summary, &summary->owners[event->vm].evicted[event->detail], event->a);
        break;
    case EVENT_CONSOLE:
        add_console(&summary->vms[event->vm], event->text);
        break;
    case EVENT_LOST:
        summary->lost_records += event->a;
        jobs_forget(summary);
        break;
    case EVENT_END:
        summary->ended = true;
        break;
    default:
        if (event_is_decision(event->kind))
            decisions_event(summary, event);
        else
            jobs_event(summary, event);
    }
    return true;
}

struct event_sink summary_sink(struct summary *summary)
{
    return (struct event_sink){summary, begin, take};
}

const struct job_times *summary_times(const struct summary *summary, unsigned vm, unsigned irq,
                                      unsigned mode)
{
    static const struct job_times none;
    const struct job_times *times = summary->vms[vm].irqs[irq].times[mode];
    return times ? times : &none;
}
