/* Inside a summary: what it gathers from the events. Private to this directory. */
#ifndef IRQSIM_ANALYSIS_SUMMARY_STATE_H
#define IRQSIM_ANALYSIS_SUMMARY_STATE_H

#include "analysis/summary/summary.h"
#include "analysis/summary/timeline.h"

#include <glib.h>

enum {
    MAX_WAITING = 32, /* raises of one interrupt; the GIC holds a few for each CPU */
    MAX_NESTING = 32, /* the GIC has this many levels of priority */
    NO_IRQ = MAX_VM_IRQS,
};

/* How long a CPU has been kept so far. */
struct load {
    uint64_t handlers_ns;
    uint64_t el2_ns;
};

/* A raise, from the source to the end of its handler. */
struct job {
    uint64_t raised_ns; /* NEVER if the events do not hold the raise */
    uint64_t entered_ns;
    uint64_t mode_changes; /* the system's, at entry */
    struct load load;      /* its CPU's, at the raise */
    uint64_t joined;       /* later raises that were counted as merged into it */
    bool measured;         /* it is not of the warm-up */
    uint8_t vm;
    uint8_t irq;
    uint8_t cpu;
};

/* What the policy had put in the way each time that an interrupt was raised. */
struct obstacles {
    uint64_t masked[SUMMARY_MIXED]; /* by the mode that set the mask */
    uint64_t parked;
    uint64_t none;
};

struct irq_state {
    uint64_t raised;
    uint64_t delivered;
    uint64_t merged;
    uint64_t dropped;
    uint64_t late;
    struct job waiting[MAX_WAITING]; /* oldest first */
    unsigned waiting_count;
    uint64_t unserved_since_ns; /* NEVER while nothing has been asked of it */
    uint64_t longest_blackout_ns;
    uint64_t masked_ns;
    unsigned masked_by; /* a mode, or SUMMARY_FAIL_SAFE */
    uint64_t masked_at_ns;
    struct obstacles obstacles;
    struct job_times *times[SUMMARY_ANY_MODE + 1]; /* made when first needed */
};

/* A running total, and what it was at the end of the warm-up. */
struct total {
    uint64_t now;
    uint64_t at_warmup;
};

struct cpu_state {
    struct job running[MAX_NESTING];
    unsigned depth;
    struct load load; /* handlers are counted up to `counted_ns` */
    uint64_t counted_ns;
    uint64_t exited_ns; /* the last handler */
    uint64_t handler_ns[MAX_VM_IRQS];
    uint64_t parked_at_ns;
    uint64_t rtm_ns;
};

struct vm_state {
    struct irq_state irqs[MAX_VM_IRQS];
    struct histogram pass_ps;
    unsigned mode;
    uint32_t masked; /* set of interrupts */
    unsigned parked; /* set of CPUs */
    uint64_t mode_ns[MAX_MODES + 1];
    uint64_t fail_safe_entries;
    uint64_t fail_safe_ns;
    uint64_t parked_ns;
    uint64_t longest_park_ns;
    uint64_t el2_entries[EL2_CAUSES];
    uint64_t el2_ns[EL2_CAUSES];
    uint64_t rtm_ns;
    struct total counters[MAX_CPUS][COUNTER_KINDS][LEVELS];
    json_t *console;
    uint64_t console_lines;
};

struct owner_state {
    double lines;
    uint64_t samples;
    uint64_t most_lines;
    struct total evicted[MAX_OWNERS];
};

struct summary {
    json_t *header; /* owns the strings of `info` */
    struct run_info info;
    unsigned critical_irq; /* or NO_IRQ */
    uint64_t now_ns;
    bool ended;
    uint64_t lost_records;

    uint64_t settled_ns; /* times in modes and under masks are added up to here */
    unsigned silenced;   /* set of VMs that a fail-safe holds */
    unsigned mode;       /* the system's */
    uint64_t mode_changes;
    uint64_t mode_ns[SUMMARY_MIXED];
    uint64_t periods;

    struct vm_state vms[MAX_VMS];
    struct cpu_state cpus[MAX_CPUS];
    struct owner_state owners[MAX_OWNERS];
    struct timeline *timeline;
};

/* How much of the time from `since_ns` to now lies after the warm-up. */
static inline uint64_t measured_since(const struct summary *summary, uint64_t since_ns)
{
    uint64_t from_ns = MAX(since_ns, summary->info.warmup_ns);
    return summary->now_ns > from_ns ? summary->now_ns - from_ns : 0;
}

static inline bool is_measuring(const struct summary *summary)
{
    return summary->now_ns >= summary->info.warmup_ns;
}

static inline uint64_t measured_total(struct total total)
{
    return total.now - MIN(total.at_warmup, total.now);
}

/* The time that the innermost handler has run since the CPU's load was last counted. */
static inline uint64_t uncounted_ns(const struct summary *summary, const struct cpu_state *cpu)
{
    return cpu->depth > 0 ? summary->now_ns - cpu->counted_ns : 0;
}

/* jobs.c: EVENT_RAISE to EVENT_EXIT. */
void jobs_event(struct summary *summary, const struct event *event);

/* Ends the interrupt's blackout if it is neither masked nor waiting. */
void jobs_settle_blackout(struct summary *summary, unsigned vm, unsigned irq);

/* After records were lost, what follows cannot be paired with what came before. */
void jobs_forget(struct summary *summary);

/* decisions.c: EVENT_PERIOD to EVENT_RESUME. */
void decisions_event(struct summary *summary, const struct event *event);

/* irq_json.c */
json_t *irq_json(const struct summary *summary, unsigned vm, unsigned irq);

/* The key of a system mode in JSON. */
const char *mode_key(unsigned mode);

/* reason.c: why an interrupt was never delivered. */
json_t *reason_json(const struct summary *summary, unsigned vm, unsigned irq);

#endif
