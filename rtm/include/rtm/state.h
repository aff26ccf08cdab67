/* The RTM's state. It is public so that a caller can allocate and read it; only the RTM writes it.
 *
 * Decisions change what is wanted, for any VM and on any CPU. Each CPU then brings its own hardware
 * into line with what is wanted by the time that it looks. */
#ifndef RTM_STATE_H
#define RTM_STATE_H

#include "rtm/port.h"
#include "rtm/table.h"
#include "rtm/trace.h"

struct rtm_setup {
    const struct rtm_table *table;
    const struct rtm_port *port; /* NULL to replay */
    struct rtm_record *records;  /* the trace ring */
    uint32_t record_capacity;
    uint32_t counter_hz;
    uint64_t origin_ticks; /* the system counter when period 0 starts; earlier counts as then */
};

/* What a CPU has yet to do about the decisions made so far. */
enum rtm_duty {
    RTM_DUTY_TIMER = 1,
    RTM_DUTY_COUNTER = 2,
    RTM_DUTY_MASKS = 4,
    RTM_DUTY_PARKING = 8,
};

/* The lines that one set of enable bits governs: a VM's SPIs, or a CPU's PPIs. */
struct rtm_lines {
    uint32_t members;
    uint32_t guest_enabled;
    uint32_t masked; /* at the distributor */
};

struct rtm_vm_state {
    uint32_t mode;
    uint32_t masked;  /* wanted */
    uint32_t watched; /* interrupts that are inputs to the policy */
    uint32_t sgis;    /* which of its interrupts are SGIs */
    struct rtm_lines spis;
};

struct rtm_budget {
    uint64_t remaining; /* weights or events; 0 while nothing is counted */
    uint32_t slice;     /* the most that one CPU counts before it reports */
};

struct rtm_cpu_state {
    uint8_t vm; /* RTM_MAX_VMS if it has none */
    uint8_t duties;
    uint8_t sharers; /* the CPUs that spend one budget with it, itself included */
    bool messaged;
    bool parked;        /* wanted */
    uint32_t quota;     /* events until its counter is to overflow; 0 for never */
    uint32_t armed_at;  /* what its counter held when last written or sampled */
    uint32_t held_sgis; /* a set of its VM's interrupts */
    struct rtm_lines ppis;
    uint64_t job_start_ticks;
};

struct rtm_qos_state {
    uint64_t degrade_above; /* events or ticks */
    uint64_t restore_up_to;
    uint64_t seen;
    bool has_seen;
    uint32_t running;  /* CPUs in a job */
    uint32_t reported; /* CPUs whose count is in `seen` */
    uint32_t good_periods;
};

struct rtm_policy;

struct rtm {
    const struct rtm_table *table;
    const struct rtm_port *port;
    const struct rtm_policy *policy;
    uint32_t counter_hz;
    uint32_t timer_cpus;   /* those that take the period's timer */
    uint32_t counter_cpus; /* those whose PMU counter is in use */
    uint32_t started_cpus;
    uint32_t busy_cpus; /* those with duties */
    bool samples;       /* the counter is read at each period, and does not interrupt */
    uint64_t origin_ticks;
    uint64_t period_ticks;
    uint64_t period;
    uint64_t deadline_ticks; /* the end of this period, since the origin */
    struct rtm_record input; /* the one being decided */
    struct rtm_trace trace;
    struct rtm_qos_state qos;
    struct rtm_budget budgets[RTM_MAX_CPUS]; /* each under the lowest of its sharers */
    struct rtm_cpu_state cpus[RTM_MAX_CPUS];
    struct rtm_vm_state vms[RTM_MAX_VMS];
    uint8_t irq_of_id[RTM_MAX_VMS][RTM_IDS]; /* RTM_MAX_IRQS for an ID that is not the VM's */
};

#endif
