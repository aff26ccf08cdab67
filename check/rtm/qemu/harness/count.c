/* Counts the instructions of each path through the RTM, with QEMU's PMU under -icount. One CPU
 * plays them all. Each line is: instructions, decisions, writes to the distributor, the platform's
 * parameter for the call, and the path's name. */
#include "machine.h"

enum {
    PERIOD_NS = 1000000,
    INST_RETIRED_AT_EL2 = 1 << 27 | 0x08,
    CRITICAL_CPU = 0,
    CPU = 1,
    OTHER_CPU = 2,
};

static struct rtm rtm;
static struct rtm_record records[64];

static struct rtm_table table = {
    .version = RTM_TABLE_VERSION,
    .period_ns = PERIOD_NS,
    .events_per_unit = 1,
    .vm_count = 3,
    .qos = {PERIOD_NS / 2, PERIOD_NS / 4, 2, 0},
    .vms = {{.cpus = 1 << CRITICAL_CPU, .criticality = 4, .irq_count = 1, .irqs = {{27, 1}}},
            {.cpus = 1 << CPU,
             .budget = 100,
             .irq_count = 2,
             .irqs = {{121, 1}, {122, 1}},
             .mode_count = 2,
             .modes = {{2, 0x1}, {2, 0x2}}},
            {.cpus = 1 << OTHER_CPU, .irq_count = 1, .irqs = {{136, 1}}}},
};

static void print_number(uint64_t number)
{
    char text[24] = {[22] = ' '};
    char *first = &text[22];
    do
        *--first = (char)('0' + number % 10);
    while ((number /= 10) != 0);
    machine_print(first);
}

static unsigned take_decisions(void)
{
    unsigned decisions = 0;
    for (struct rtm_record record; rtm_trace_take(&rtm.trace, &record);)
        decisions += !rtm_is_input(&record);
    return decisions;
}

/* Every line of the table is an enabled SPI or never masked, so a change of mask is one write. */
static uint32_t masked_lines(void)
{
    return rtm.vms[1].spis.masked | rtm.vms[2].spis.masked << 2;
}

static void report(uint64_t instructions, uint32_t masked_before, const char *text)
{
    uint32_t changed = masked_before ^ masked_lines();
    print_number(instructions);
    print_number(take_decisions());
    print_number((changed & 1) + (changed >> 1 & 1) + (changed >> 2));
    machine_print(text);
    machine_print("\n");
}

#define MEASURE(call, text)                                                                        \
    do {                                                                                           \
        take_decisions();                                                                          \
        uint32_t masked = masked_lines();                                                          \
        uint64_t before = EL2_READ(pmevcntr0_el0);                                                 \
        call;                                                                                      \
        report(EL2_READ(pmevcntr0_el0) - before - 1, masked, text);                                \
    } while (0)

static void boot(enum rtm_policy_kind policy, uint32_t flags)
{
    table.policy = policy;
    table.flags = flags;
    rtm_init(&rtm, &(struct rtm_setup){&table, &machine_port, records, 64,
                                       (uint32_t)EL2_READ(cntfrq_el0), el2_ticks()});
    for (unsigned cpu = 0; cpu < table.vm_count; cpu++) {
        el2_alarms_start(cpu);
        rtm_start(&rtm, cpu);
        for (unsigned irq = 0; irq < table.vms[cpu].irq_count; irq++)
            rtm_guest_enable(&rtm, cpu, table.vms[cpu].irqs[irq].id, true);
    }
}

static void end_period(void)
{
    while (el2_ticks() < rtm.origin_ticks + rtm.deadline_ticks)
        continue;
}

static void count_coloring(void)
{
    boot(RTM_POLICY_IRQ_COLORING, 0);
    MEASURE(rtm_interrupt(&rtm, CRITICAL_CPU, 27), "pass An interrupt that is not counted");
    end_period();
    MEASURE(rtm_timer(&rtm, CPU), "timer irq-coloring: a period starts");
    MEASURE(rtm_interrupt(&rtm, CPU, 121), "interrupt irq-coloring: an interrupt is counted");
    MEASURE(rtm_interrupt(&rtm, CPU, 121), "interrupt irq-coloring: it spends a budget");
    rtm_interrupt(&rtm, CPU, 122);
    MEASURE(rtm_interrupt(&rtm, CPU, 122), "interrupt irq-coloring: it spends the last budget");
    MEASURE(rtm_message(&rtm, OTHER_CPU), "message irq-coloring: another CPU joins the fail-safe");
    end_period();
    MEASURE(rtm_timer(&rtm, CPU), "timer irq-coloring: a period ends the fail-safe");

    boot(RTM_POLICY_IRQ_COLORING, RTM_COUNTS_EVENT);
    EL2_WRITE(pmevcntr5_el0, 0);
    MEASURE(rtm_overflow(&rtm, CPU), "overflow irq-coloring: an overflow spends a budget");
}

static void count_memguard(void)
{
    boot(RTM_POLICY_MEMGUARD, RTM_COUNTS_EVENT);
    EL2_WRITE(pmevcntr5_el0, 0);
    MEASURE(rtm_overflow(&rtm, CPU), "overflow memguard: an overflow parks the CPU");
    end_period();
    MEASURE(rtm_timer(&rtm, CPU), "timer memguard: a period resumes it");
}

static void count_qos(void)
{
    boot(RTM_POLICY_QOS_FEEDBACK, 0);
    MEASURE(rtm_interrupt(&rtm, CRITICAL_CPU, 27), "interrupt qos-feedback: a job starts");
    MEASURE(rtm_job_end(&rtm, CRITICAL_CPU), "job_end qos-feedback: a job ends");
    end_period();
    MEASURE(rtm_timer(&rtm, CPU), "feedback_timer qos-feedback: a period's job was in time");
    rtm_interrupt(&rtm, CRITICAL_CPU, 27);
    end_period();
    MEASURE(rtm_timer(&rtm, CPU), "feedback_timer qos-feedback: a late job degrades a VM");

    boot(RTM_POLICY_QOS_FEEDBACK, RTM_COUNTS_EVENT);
    end_period();
    MEASURE(rtm_timer(&rtm, CRITICAL_CPU),
            "feedback_timer qos-feedback: a period's count is sampled");
}

void machine_interrupt(void)
{
    machine_power_off();
}

void machine_main(unsigned cpu)
{
    (void)cpu;
    EL2_WRITE(pmevtyper0_el0, INST_RETIRED_AT_EL2);
    EL2_WRITE(pmcntenset_el0, 1);
    EL2_WRITE(pmcr_el0, 1);
    count_coloring();
    count_memguard();
    count_qos();
    machine_power_off();
}
