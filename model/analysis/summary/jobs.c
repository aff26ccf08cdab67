/* Pairs each raise with its fate: merged, dropped, or a handler's entry and exit. */
#include "analysis/summary/state.h"

/* A shorter gap between two handlers is the way out of one and into the next, not free time. */
static const uint64_t back_to_back_ns = 1000;

static bool is_critical(const struct summary *summary, const struct event *event)
{
    return event->vm == summary->info.critical_vm && event->irq == summary->critical_irq;
}

static uint64_t deadline_of(const struct summary *summary, const struct event *event)
{
    return summary->info.vms[event->vm].irqs[event->irq].deadline_ns;
}

/* The oldest or newest raise that waits for the CPU. Failing that, one for another CPU, since a
 * guest may change an interrupt's target while it waits. NULL if there is none. */
static struct job *find_waiting(struct irq_state *irq, unsigned cpu, bool newest)
{
    struct job *fallback = NULL;
    for (unsigned i = 0; i < irq->waiting_count; i++) {
        struct job *job = &irq->waiting[newest ? irq->waiting_count - 1 - i : i];
        if (job->cpu == cpu)
            return job;
        if (!fallback)
            fallback = job;
    }
    return fallback;
}

/* Events may lack the raise, as when a board's log has lost it. */
static struct job take_waiting(const struct summary *summary, struct irq_state *irq,
                               const struct event *event, bool newest)
{
    struct job *found = find_waiting(irq, event->cpu, newest);
    if (!found)
        return (struct job){.raised_ns = NEVER,
                            .measured = is_measuring(summary),
                            .vm = event->vm,
                            .irq = event->irq};
    struct job job = *found;
    irq->waiting_count--;
    for (; found < irq->waiting + irq->waiting_count; found++)
        found[0] = found[1];
    return job;
}

static void note_obstacle(const struct summary *summary, struct irq_state *irq,
                          const struct event *event)
{
    const struct vm_state *vm = &summary->vms[event->vm];
    if (vm->masked >> event->irq & 1)
        irq->obstacles.masked[irq->masked_by]++;
    else if (vm->parked >> event->cpu & 1)
        irq->obstacles.parked++;

    else
        irq->obstacles.none++;
}

static void lose(struct summary *summary, const struct event *event, uint64_t *count)
{
    ++*count;
    if (is_critical(summary, event) && deadline_of(summary, event) != 0)
        timeline_miss(summary->timeline, summary->now_ns);
}

static void on_raise(struct summary *summary, struct irq_state *irq, const struct event *event)
{
    bool measured = is_measuring(summary);
    if (measured) {
        irq->raised++;
        note_obstacle(summary, irq, event);
    }
    irq->unserved_since_ns = MIN(irq->unserved_since_ns, summary->now_ns);
    if (irq->waiting_count < MAX_WAITING)
        irq->waiting[irq->waiting_count++] = (struct job){.raised_ns = summary->now_ns,
                                                          .load = summary->cpus[event->cpu].load,
                                                          .measured = measured,
                                                          .vm = event->vm,
                                                          .irq = event->irq,
                                                          .cpu = event->cpu};
    else if (measured)
        lose(summary, event, &irq->merged);
}

static void on_merge(struct summary *summary, struct irq_state *irq, const struct event *event)
{
    struct job job = take_waiting(summary, irq, event, true);
    struct job *joined = find_waiting(irq, event->cpu, true);
    if (!job.measured)
        return;
    /* The warm-up's raises do not count, so the first one after it takes their place. */
    if (joined && !joined->measured) {
        *joined = job;
        return;
    }
    lose(summary, event, &irq->merged);
    if (joined)
        joined->joined++;
}

static void end_blackout(const struct summary *summary, struct irq_state *irq)
{
    irq->longest_blackout_ns =
        MAX(irq->longest_blackout_ns, measured_since(summary, irq->unserved_since_ns));
    irq->unserved_since_ns = irq->waiting_count > 0 ? summary->now_ns : NEVER;
}

void jobs_settle_blackout(struct summary *summary, unsigned vm, unsigned irq)
{
    struct vm_state *state = &summary->vms[vm];
    if (state->irqs[irq].waiting_count == 0 && !(state->masked >> irq & 1))
        end_blackout(summary, &state->irqs[irq]);
}

static void on_drop(struct summary *summary, struct irq_state *irq, const struct event *event)
{
    struct job job = take_waiting(summary, irq, event, false);
    if (job.measured)
        lose(summary, event, &irq->dropped);
    /* No handler will run for those that merged into it either. */
    irq->merged -= job.joined;
    irq->dropped += job.joined;
    jobs_settle_blackout(summary, event->vm, event->irq);
}

static struct job_times *times_in(struct irq_state *irq, unsigned mode)
{
    if (!irq->times[mode])
        irq->times[mode] = g_new0(struct job_times, 1);
    return irq->times[mode];
}

static void add_latency(struct job_times *times, const struct job *job)
{
    if (job->raised_ns != NEVER)
        histogram_add(&times->latency_ns, job->entered_ns - job->raised_ns, 1);
}

static void add_ending(struct job_times *times, const struct job *job, uint64_t now_ns)
{
    histogram_add(&times->execution_ns, now_ns - job->entered_ns, 1);
    if (job->raised_ns != NEVER)
        histogram_add(&times->response_ns, now_ns - job->raised_ns, 1);
}

static void on_enter(struct summary *summary, struct irq_state *irq, const struct event *event)
{
    struct job job = take_waiting(summary, irq, event, false);
    job.entered_ns = summary->now_ns;
    job.mode_changes = summary->mode_changes;
    end_blackout(summary, irq);
    if (job.measured) {
        irq->delivered++;
        add_latency(times_in(irq, SUMMARY_ANY_MODE), &job);
    }
    struct cpu_state *cpu = &summary->cpus[event->cpu];
    if (cpu->depth == 0 && summary->now_ns - cpu->exited_ns < back_to_back_ns)
        cpu->load.handlers_ns += summary->now_ns - cpu->exited_ns;
    if (cpu->depth < MAX_NESTING)
        cpu->running[cpu->depth++] = job;
}

static void on_exit_handler(struct summary *summary, struct irq_state *irq,
                            const struct event *event)
{
    struct cpu_state *cpu = &summary->cpus[event->cpu];
    unsigned depth = cpu->depth;
    while (depth > 0 &&
           (cpu->running[depth - 1].vm != event->vm || cpu->running[depth - 1].irq != event->irq))
        depth--;
    if (depth == 0)
        return;
    cpu->depth = depth - 1;
    cpu->exited_ns = summary->now_ns;
    const struct job *job = &cpu->running[cpu->depth];
    uint64_t now_ns = summary->now_ns;
    uint64_t response_ns = now_ns - MIN(job->raised_ns, job->entered_ns);
    if (is_critical(summary, event))
        timeline_job(summary->timeline, now_ns, now_ns - job->entered_ns, response_ns);
    if (!job->measured)
        return;
    bool in_one_mode = job->mode_changes == summary->mode_changes;
    struct job_times *of_mode = times_in(irq, in_one_mode ? summary->mode : SUMMARY_MIXED);
    add_latency(of_mode, job);
    add_ending(of_mode, job, now_ns);
    add_ending(times_in(irq, SUMMARY_ANY_MODE), job, now_ns);
    uint64_t deadline_ns = deadline_of(summary, event);
    if (deadline_ns != 0 && response_ns > deadline_ns)
        lose(summary, event, &irq->late);
}

static void count_load(const struct summary *summary, struct cpu_state *cpu)
{
    uint64_t ran_ns = uncounted_ns(summary, cpu);
    if (ran_ns > 0)
        cpu->handler_ns[cpu->running[cpu->depth - 1].irq] += ran_ns;
    cpu->load.handlers_ns += ran_ns;
    cpu->counted_ns = summary->now_ns;
}

void jobs_event(struct summary *summary, const struct event *event)
{
    count_load(summary, &summary->cpus[event->cpu]);
    struct irq_state *irq = &summary->vms[event->vm].irqs[event->irq];
    switch (event->kind) {
    case EVENT_RAISE:
        on_raise(summary, irq, event);
        break;
    case EVENT_MERGE:
        on_merge(summary, irq, event);
        break;
    case EVENT_DROP:
        on_drop(summary, irq, event);
        break;
    case EVENT_ENTER:
        on_enter(summary, irq, event);
        break;
    default:
        on_exit_handler(summary, irq, event);
    }
}

void jobs_forget(struct summary *summary)
{
    for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
        summary->cpus[cpu].depth = 0;
    for (unsigned vm = 0; vm < summary->info.vm_count; vm++)
        for (unsigned irq = 0; irq < summary->info.vms[vm].irq_count; irq++) {
            summary->vms[vm].irqs[irq].waiting_count = 0;
            summary->vms[vm].irqs[irq].unserved_since_ns = NEVER;
        }
}
