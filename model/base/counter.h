/* What the model counts for each core and exception level. The PMU shows these as events. */
#ifndef IRQSIM_BASE_COUNTER_H
#define IRQSIM_BASE_COUNTER_H

/* X(enumerator, name in scenarios and summaries, Cortex-A53 event number) */
#define COUNTERS(X)                                                                                \
    X(COUNTER_CYCLES, "cpu_cycles", 0x11)                                                          \
    X(COUNTER_INSTRUCTIONS, "inst_retired", 0x08)                                                  \
    X(COUNTER_MEM_ACCESS, "mem_access", 0x13)                                                      \
    X(COUNTER_L1I_REFILL, "l1i_cache_refill", 0x01)                                                \
    X(COUNTER_L1D_REFILL, "l1d_cache_refill", 0x03)                                                \
    X(COUNTER_L1D_TLB_REFILL, "l1d_tlb_refill", 0x05)                                              \
    X(COUNTER_L2_ACCESS, "l2d_cache", 0x16)                                                        \
    X(COUNTER_L2_REFILL, "l2d_cache_refill", 0x17)                                                 \
    X(COUNTER_L2_WRITE_BACK, "l2d_cache_wb", 0x18)                                                 \
    X(COUNTER_BUS_ACCESS, "bus_access", 0x19)                                                      \
    X(COUNTER_EXCEPTIONS, "exc_taken", 0x09)                                                       \
    X(COUNTER_IRQS, "exc_irq", 0x86)

#define COUNTER_ENUMERATOR(enumerator, name, number) enumerator,
enum counter {
    COUNTERS(COUNTER_ENUMERATOR) COUNTER_KINDS
};

enum level {
    LEVEL_GUEST,      /* EL1 and EL0 */
    LEVEL_HYPERVISOR, /* EL2 */
    LEVELS,
};

const char *counter_name(enum counter counter);
unsigned counter_event_number(enum counter counter);

/* Gives COUNTER_KINDS for an event that the model does not count. */
enum counter counter_by_event_number(unsigned number);

#endif
