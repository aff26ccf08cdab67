/* One interrupt's part of the summary, with the jobs that the end of the run left open. */
#include "analysis/summary/figures.h"
#include "analysis/summary/state.h"

struct open_jobs {
    uint64_t overdue;
    uint64_t oldest_ns;
};

static void add_open_job(const struct summary *summary, const struct job *job,
                         struct open_jobs *open)
{
    uint64_t deadline_ns = summary->info.vms[job->vm].irqs[job->irq].deadline_ns;
    /* One from the warm-up counts too: it has been stuck for the whole measurement. */
    if (job->raised_ns == NEVER)
        return;
    uint64_t age_ns = summary->now_ns - job->raised_ns;
    open->overdue += deadline_ns != 0 && age_ns > deadline_ns;
    open->oldest_ns = MAX(open->oldest_ns, age_ns);
}

static struct open_jobs open_jobs_of(const struct summary *summary, unsigned vm, unsigned irq)
{
    struct open_jobs open = {0, 0};
    const struct irq_state *state = &summary->vms[vm].irqs[irq];
    for (unsigned i = 0; i < state->waiting_count; i++)
        add_open_job(summary, &state->waiting[i], &open);
    for (const struct cpu_state *cpu = summary->cpus; cpu < summary->cpus + MAX_CPUS; cpu++)
        for (const struct job *job = cpu->running; job < cpu->running + cpu->depth; job++)
            if (job->vm == vm && job->irq == irq)
                add_open_job(summary, job, &open);
    return open;
}

static void put_times(json_t *json, const struct job_times *times)
{
    put(json, "latency_ns", histogram_json(&times->latency_ns, 1));
    put(json, "execution_ns", histogram_json(&times->execution_ns, 1));
    put(json, "response_ns", histogram_json(&times->response_ns, 1));
}

const char *mode_key(unsigned mode)
{
    G_STATIC_ASSERT((int)SUMMARY_FAIL_SAFE == (int)STATE_FAIL_SAFE);
    return mode == SUMMARY_MIXED ? "mixed" : timeline_state_name(mode);
}

static json_t *by_mode_json(const struct irq_state *irq)
{
    json_t *modes = json_object();
    for (unsigned mode = 0; mode < SUMMARY_ANY_MODE; mode++) {
        if (!irq->times[mode])
            continue;
        json_t *times = json_object();
        put_times(times, irq->times[mode]);
        put(modes, mode_key(mode), times);
    }
    return modes;
}

json_t *irq_json(const struct summary *summary, unsigned vm, unsigned irq)
{
    const struct run_irq *info = &summary->info.vms[vm].irqs[irq];
    const struct irq_state *state = &summary->vms[vm].irqs[irq];
    const struct job_times *times = summary_times(summary, vm, irq, SUMMARY_ANY_MODE);
    struct open_jobs open = open_jobs_of(summary, vm, irq);
    uint64_t lost = info->deadline_ns != 0 ? state->merged + state->dropped : 0;
    uint64_t pending = 0;
    for (unsigned i = 0; i < state->waiting_count; i++)
        pending += state->waiting[i].measured;
    bool masked = summary->vms[vm].masked >> irq & 1;

    json_t *json = json_object();
    put_count(json, "raised", state->raised);
    put_count(json, "delivered", state->delivered);
    put_count(json, "merged", state->merged);
    put_count(json, "dropped", state->dropped);
    put_count(json, "pending_at_end", pending);
    put_count(json, "deadline_misses", state->late + lost + open.overdue);
    put_times(json, times);
    put_count(json, "value", info->value);
    put_count(json, "deadline_ns", info->deadline_ns);
    put(json, "missed", json_object());
    put_count(AT(json, "missed"), "late", state->late);
    put_count(AT(json, "missed"), "lost", lost);
    put_count(AT(json, "missed"), "unfinished", open.overdue);
    put_count(json, "worst_response_ns", MAX(times->response_ns.max, open.oldest_ns));
    put_count(json, "longest_blackout_ns",
              MAX(state->longest_blackout_ns, measured_since(summary, state->unserved_since_ns)));
    put_count(json, "masked_ns",
              state->masked_ns + (masked ? measured_since(summary, state->masked_at_ns) : 0));
    put(json, "by_mode", by_mode_json(state));
    if (state->delivered == 0)
        put(json, "never_delivered", reason_json(summary, vm, irq));
    return json;
}
