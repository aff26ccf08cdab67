/* The hypervisor's state, and what its files call in each other. */
#ifndef IRQSIM_HYPERVISOR_STATE_H
#define IRQSIM_HYPERVISOR_STATE_H

#include "hypervisor/hypervisor.h"
#include "path/path.h"
#include "rtm/rtm.h"

enum {
    MESSAGE_SGI = 1, /* the physical SGI by which Bao's CPUs call each other */
    MAX_SPILLED = GIC_SGIS + 2 + PL_LINES, /* one entry for each ID that a VM can have */
};

enum routine_name {
    BAO_ENTRY,
    BAO_FORWARD,
    BAO_EXIT,
    BAO_DISPATCH, /* to a handler of Bao's own */
    BAO_SPILL,
    BAO_MAINTENANCE,
    BAO_REFILL,
    BAO_SCAN,
    BAO_TRAP,
    BAO_FIELD,
    BAO_SEND,
    BAO_RECEIVE,
    BAO_SGI,
    RTM_PASS_CODE,
    RTM_INTERRUPT_CODE,
    RTM_TIMER_CODE,
    RTM_FEEDBACK_TIMER_CODE,
    RTM_OVERFLOW_CODE,
    RTM_MESSAGE_CODE,
    RTM_JOB_END_CODE,
    RTM_DECISION_CODE,
    RTM_LINE_CODE,
    ROUTINES,
};

/* An interrupt as its guest has set it up. */
struct virtual_line {
    bool enabled;
    uint8_t priority;
};

/* What a CPU at EL2 is running. All its work on registers is done as the entry ends. */
enum stage {
    STAGE_ENTRY,
    STAGE_RTM,
    STAGE_BODY, /* and the exit too, unless other CPUs are to be called first */
    STAGE_EXIT,
};

struct el2 {
    struct hypervisor *hypervisor;
    unsigned cpu;
    unsigned vm;
    unsigned vm_cpus;
    bool parked;

    enum stage stage;
    enum el2_cause cause;
    struct bus_access *trapped;
    uint64_t entered_ps;
    uint64_t rtm_started_ps;
    uint64_t rtm_ps; /* an estimate, until the job has run */
    struct path entry;
    struct path rtm;
    struct path body;
    unsigned calls; /* CPUs to which it has yet to send MESSAGE_SGI */

    /* Its queue of messages. */
    bool rtm_called;
    uint8_t posted_sgis[GIC_SGIS]; /* sets of senders, by the guest's numbers */

    /* Its virtual CPU interface. */
    struct virtual_line lines[GIC_FIRST_SPI];
    uint8_t listed_ids[GIC_LIST_REGISTERS];
    uint8_t waiting_sgis[GIC_SGIS]; /* senders whose SGI is in no list register, nor spilled */
    uint32_t spilled[MAX_SPILLED];  /* entries for which there is no list register */
    unsigned spilled_count;
};

/* What the call into the RTM that is under way has done through the port. */
struct rtm_call {
    bool locked;
    unsigned line_writes;
};

struct hypervisor {
    const struct scenario *scenario;
    const struct platform *platform;
    struct ledger *ledger;
    struct bus bus;
    struct routine routines[ROUTINES];
    struct el2 cpus[MAX_CPUS];
    struct virtual_line spis[GIC_IDS];
    uint32_t distributor_ctlr[MAX_VMS];

    struct rtm_table table;
    struct rtm_port port;
    struct rtm rtm;
    struct rtm_record records[2 * RTM_RECORDS_PER_CALL];
    struct rtm_call call;
    uint64_t lock_free_ps;
};

static inline struct virtual_line *virtual_line_of(struct el2 *el2, unsigned id)
{
    return id < GIC_FIRST_SPI ? &el2->lines[id] : &el2->hypervisor->spis[id];
}

/* code.c: where Bao's code and data lie, and what running them costs. */
bool code_load(struct hypervisor *hypervisor, struct cluster *cluster, struct fault *fault);
void el2_run(struct el2 *el2, enum routine_name name, unsigned times);
uint32_t el2_read(struct el2 *el2, enum bus_target target, uint32_t offset);
void el2_write(struct el2 *el2, enum bus_target target, uint32_t offset, uint32_t value);

/* port.c: the calls into the RTM, which charge for it and trace its decisions. */
bool port_init(struct hypervisor *hypervisor, const struct policy *policy, struct fault *fault);
void port_call(struct el2 *el2, void (*handler)(struct rtm *, unsigned), enum routine_name code);
void port_guest_enable(struct el2 *el2, unsigned id, bool enable);
bool port_admit(struct el2 *el2, unsigned id); /* whether to inject it now */

/* messages.c: from one CPU to another. */
void message_post_sgi(struct el2 *el2, unsigned target, unsigned id);
void message_post_rtm(struct el2 *el2, unsigned target);
void message_flush(struct el2 *el2);
void message_handle(struct el2 *el2);

/* lists.c: the list registers. */
void lists_inject(struct el2 *el2, unsigned id);
void lists_inject_sgi(struct el2 *el2, unsigned id, unsigned senders);
void lists_maintain(struct el2 *el2);

/* emulation.c: the guest's distributor. */
void emulate_distributor(struct el2 *el2, struct bus_access *access);

#endif
