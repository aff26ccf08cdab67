/* A scenario after it has been read and checked: names resolved to indices, units to numbers.
 *
 * The scenario owns everything it points to. Sets are bit masks: of CPUs, of colors, or of
 * indices into a VM's interrupts. */
#ifndef IRQSIM_SCENARIO_SCENARIO_H
#define IRQSIM_SCENARIO_SCENARIO_H

#include "base/counter.h"
#include "base/fault.h"
#include "base/limits.h"
#include "scenario/platform.h"

#include <stddef.h>

/* The largest that JSON readers take as an integer. */
#define MAX_SEED ((uint64_t)INT64_MAX)

enum step_op {
    STEP_READ,
    STEP_WRITE,
    STEP_MODIFY,
    STEP_COPY, /* reads the first half of its buffer and writes the second */
    STEP_CHASE,
    STEP_COMPUTE,
    STEP_INVALIDATE_ICACHE,
    STEP_DEVICE, /* reads and writes registers in the programmable logic */
    STEP_RAISE,  /* raises interrupts of the same VM, by SGI or through the generator */
    STEP_REPLAY, /* a recording of a real guest's handler */
};

struct step {
    enum step_op op;
    struct place place;
    unsigned buffer; /* index into the VM's buffers; each CPU has its own set */
    uint64_t size_bytes;
    uint32_t stride_bytes;
    uint32_t width_bytes;
    uint32_t instructions; /* for each access; 0 for the platform's plain loop */
    uint64_t time_ns;      /* compute */
    uint32_t reads;        /* device */
    uint32_t writes;       /* device */
    uint32_t irqs;         /* raise */
    char *file;            /* replay: resolved path */
    char *handler;         /* replay: which of the file's handlers */
};

struct work {
    struct step *steps;
    size_t count;
};

enum irq_source {
    SOURCE_TIMER,
    SOURCE_PL,
    SOURCE_SGI,
};

/* Between start and stop the line fires at this period in place of its own. */
struct storm {
    uint64_t start_ns;
    uint64_t stop_ns;
    uint64_t period_ns;
};

struct scenario_irq {
    char *name;
    struct place place;
    enum irq_source source;
    unsigned line;      /* pl */
    unsigned id;        /* GIC ID: 27 then 30 for a VM's timers, 121-128 and 136-143, SGIs from 0 */
    unsigned cpus;      /* who takes it. pl: one CPU. timer, sgi: by default each of the VM's */
    bool level;         /* pl: held until acknowledged, not a pulse */
    bool repeats;       /* sgi with no period that no step raises: each handler sends the next */
    uint64_t period_ns; /* 0 if it has none */
    uint64_t offset_ns; /* the first raise */
    uint64_t jitter_ns; /* each raise is late by up to this */
    uint32_t burst;     /* raises for each period, at least 1 */
    uint64_t burst_gap_ns;
    /* pl: 0, or the number of a group. Its lines fire together, and again when each line of it
     * that is not masked has been served, but no sooner than their period. */
    unsigned group;
    struct storm *storms; /* pl; in order, not overlapping */
    size_t storm_count;
    uint8_t priority;
    uint32_t weight;
    uint64_t deadline_ns; /* 0 if it has none */
    struct work work;
    /* For the design-time tool and for the measure of service. */
    uint32_t value;
    uint64_t min_rate_hz;
    bool maskable;
};

enum criticality {
    CRITICALITY_QM,
    CRITICALITY_ASIL_A,
    CRITICALITY_ASIL_B,
    CRITICALITY_ASIL_C,
    CRITICALITY_ASIL_D,
};

struct scenario_vm {
    char *name;
    struct place place;
    enum criticality criticality;
    unsigned cpus;
    unsigned colors;
    struct work background;
    struct scenario_irq irqs[MAX_VM_IRQS];
    unsigned irq_count;
    uint64_t *buffer_bytes;
    unsigned buffer_count;
    char *guest;           /* resolved path of an aarch64 ELF file, or NULL */
    uint64_t memory_bytes; /* the guest's RAM */
};

/* Which keys a policy has. These are the first rows of RTM_POLICIES. */
enum policy_kind {
    POLICY_NONE,
    POLICY_STATIC,
    POLICY_IRQ_COLORING,
    POLICY_QOS_FEEDBACK,
    POLICY_MEMGUARD,
};

enum policy_fail_safe {
    POLICY_FAIL_SAFE_SYSTEM,
    POLICY_FAIL_SAFE_VM,
    POLICY_FAIL_SAFE_OFF,
};

struct policy_mode {
    uint32_t budget; /* irq-coloring */
    uint32_t mask;   /* what leaving this mode masks as well */
};

struct policy_vm {
    unsigned colors;               /* the policy's, or else the VM's own */
    uint32_t mask;                 /* static and irq-coloring: masked for the whole run */
    uint32_t weights[MAX_VM_IRQS]; /* irq-coloring; 0 for the interrupt's own */
    uint32_t budget;               /* memguard; 0 if the VM is not regulated */
    struct policy_mode modes[MAX_MODES];
    unsigned mode_count;
};

/* qos-feedback. QoS is the reference over what was seen in a period: of the critical VM's count of
 * the policy's event, or of the longest job of one of its interrupts. */
struct policy_qos {
    bool watches_job;
    unsigned irq;
    uint64_t reference; /* events a period, or nanoseconds a job */
    uint32_t degrade_below_percent;
    uint32_t restore_above_percent;
    uint32_t restore_after_periods;
};

struct policy {
    char *name;
    struct place place;
    enum policy_kind kind;
    unsigned variant; /* 0, or the row of RTM_POLICIES that borrows the keys of `kind` */
    uint64_t period_ns;
    bool counts_event; /* `event`, not weighted interrupts */
    enum counter event;
    bool drops; /* masked interrupts are dropped, not deferred */
    enum policy_fail_safe fail_safe;
    bool budget_per_cpu; /* memguard: each CPU has the budget, not the VM as a whole */
    struct policy_qos qos;
    struct policy_vm vms[MAX_VMS];
};

/* Its row of RTM_POLICIES. */
static inline unsigned policy_row(const struct policy *policy)
{
    return policy->variant != 0 ? policy->variant : (unsigned)policy->kind;
}

struct scenario {
    char *path;
    char *text; /* the file as UTF-8, before any override */
    char *description;
    char *platform_name;
    char *platform_path; /* resolved, or "zcu104": what platform_file_load takes */
    struct platform platform;
    uint64_t duration_ns;
    uint64_t warmup_ns;
    uint64_t seed;
    bool has_hypervisor;
    unsigned hypervisor_colors;
    bool verilog_generator; /* the Verilog itself runs, not its fast twin */
    struct scenario_vm vms[MAX_VMS];
    unsigned vm_count;
    unsigned critical_vm; /* the first of the most critical */
    struct policy *policies;
    size_t policy_count;
    struct document *document; /* as read, with the overrides; it holds all of the above */
};

/* `overrides` is a NULL-terminated list of KEY=VALUE, or NULL. */
struct scenario *scenario_load(const char *path, const char *const *overrides, struct fault *fault);

/* The same for text in memory. `path` names it in messages and anchors its relative paths. */
struct scenario *scenario_parse(const char *path, const char *text, size_t size_bytes,
                                const char *const *overrides, struct fault *fault);

/* A NULL name gives the first policy. */
const struct policy *scenario_policy(const struct scenario *scenario, const char *name,
                                     struct fault *fault);

/* The set of a VM's interrupts that a `raise` step of its work names. */
uint32_t scenario_raised_by_steps(const struct scenario_vm *vm);

void scenario_free(struct scenario *scenario);

#endif
