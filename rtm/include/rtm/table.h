/* The configuration table: all that the run-time mechanism (RTM) knows of a system.
 *
 * The caller owns it, and leaves it unchanged while the RTM runs. It holds no pointer and no
 * padding, and its times are nanoseconds, so the same bytes and the same hash serve the model, QEMU
 * and the board. Unused fields are zero. A set of interrupts has bit i for a VM's irqs[i]. */
#ifndef RTM_TABLE_H
#define RTM_TABLE_H

#include <stdbool.h>
#include <stdint.h>

enum {
    RTM_TABLE_VERSION = 1,
    RTM_MAX_CPUS = 4,
    RTM_MAX_VMS = 4,
    RTM_MAX_IRQS = 32, /* of one VM */
    RTM_MAX_MODES = 16,
    RTM_IDS = 256,      /* GIC IDs lie below this */
    RTM_FIRST_PPI = 16, /* below are SGIs, which under Bao have no physical line */
    RTM_FIRST_SPI = 32,
    RTM_TIMER_ID = 26, /* the EL2 timer's PPI */
    RTM_MIN_PERIOD_NS = 1000,
    RTM_MAX_EVENT = 0x3ff,
};

/* X(enumerator, name, its `kind` in a scenario, the policy whose keys it takes there). Each row is
 * a file in policies/ that defines rtm_policy_NAME. New rows go last, since the numbers are part of
 * the table. */
#define RTM_POLICIES(X)                                                                            \
    X(RTM_POLICY_NONE, none, "none", RTM_POLICY_NONE)                                              \
    X(RTM_POLICY_STATIC, static, "static", RTM_POLICY_STATIC)                                      \
    X(RTM_POLICY_IRQ_COLORING, irq_coloring, "irq-coloring", RTM_POLICY_IRQ_COLORING)              \
    X(RTM_POLICY_QOS_FEEDBACK, qos_feedback, "qos-feedback", RTM_POLICY_QOS_FEEDBACK)              \
    X(RTM_POLICY_MEMGUARD, memguard, "memguard", RTM_POLICY_MEMGUARD)

#define RTM_POLICY_ENUMERATOR(enumerator, name, word, keys) enumerator,
enum rtm_policy_kind {
    RTM_POLICIES(RTM_POLICY_ENUMERATOR) RTM_POLICY_KINDS
};

/* Who loses all interrupts, until the period ends, when a VM spends its last budget. */
enum rtm_fail_safe {
    RTM_FAIL_SAFE_SYSTEM, /* every VM that is not spared */
    RTM_FAIL_SAFE_VM,     /* that VM */
    RTM_FAIL_SAFE_OFF,    /* nobody */
};

enum rtm_flag {
    RTM_COUNTS_EVENT = 1,   /* it counts the PMU `event`, not weighted interrupts or job times */
    RTM_DROPS = 2,          /* what was raised under a mask is dropped, not deferred */
    RTM_BUDGET_PER_CPU = 4, /* memguard: each CPU has the budget, not the VM as a whole */
};

struct rtm_irq {
    uint32_t id;
    uint32_t weight;
};

struct rtm_mode {
    uint32_t budget; /* irq-coloring: a fresh count, spent in this mode */
    uint32_t mask;   /* what leaving this mode masks as well */
};

struct rtm_vm {
    uint32_t cpus;
    uint32_t criticality; /* greater is more critical */
    uint32_t spared; /* 1 if the system's fail-safe leaves it alone, as it does the critical VM */
    uint32_t mask;   /* masked for the whole run */
    uint32_t budget; /* memguard; 0 if the VM is not regulated */
    uint32_t irq_count;
    uint32_t mode_count; /* the VM is in one of the modes 0 to mode_count */
    struct rtm_irq irqs[RTM_MAX_IRQS];
    struct rtm_mode modes[RTM_MAX_MODES];
};

/* qos-feedback. The limits are events a period under RTM_COUNTS_EVENT, or else nanoseconds a job.
 */
struct rtm_qos {
    uint64_t degrade_above;
    uint64_t restore_up_to;
    uint32_t restore_after_periods;
    uint32_t irq; /* the critical VM's interrupt whose jobs are timed */
};

struct rtm_table {
    uint32_t version;
    uint32_t policy; /* enum rtm_policy_kind */
    uint64_t period_ns;
    uint32_t flags;           /* enum rtm_flag */
    uint32_t fail_safe;       /* enum rtm_fail_safe */
    uint32_t event;           /* its number in the PMU */
    uint32_t events_per_unit; /* of a budget: under Bao EXC_IRQ counts 2 for each interrupt */
    uint32_t vm_count;
    uint32_t critical_vm; /* never masked, never parked */
    struct rtm_qos qos;
    struct rtm_vm vms[RTM_MAX_VMS];
};

/* NULL if the table is valid, or else what is wrong with it. */
const char *rtm_table_fault(const struct rtm_table *table);

/* The CRC-32 of its bytes, by which a log names the table that it was made with. */
uint32_t rtm_table_hash(const struct rtm_table *table);

#endif
