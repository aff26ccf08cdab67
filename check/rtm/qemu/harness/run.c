/* Runs the RTM on four CPUs against QEMU's GIC, timers and PMU, and prints the run as the Bao port
 * does. Handlers take no time: an interrupt counts as delivered when the RTM lets it through. */
#include "input.h"
#include "machine.h"
#include "ports/aarch64/report.h"

enum {
    PMU_ID = 23,
    GUEST_TIMER_ID = 27,
    POLL_NS = 20000,
    SETTLE_NS = 100000,
};

static const struct harness_input *const input = (void *)HARNESS_INPUT_ADDRESS;
static struct rtm rtm;
static struct rtm_record records[8192];
static uint64_t due_ticks[RTM_MAX_CPUS][RTM_MAX_IRQS];
static uint64_t delivered[RTM_MAX_CPUS][RTM_MAX_IRQS];

static uint64_t window_ticks(void)
{
    return el2_ticks_of_ns(input->window_ns);
}

static void move_on(unsigned cpu, unsigned irq)
{
    const struct harness_irq *source = &input->irqs[rtm.cpus[cpu].vm][irq];
    while (due_ticks[cpu][irq] <= el2_ticks())
        due_ticks[cpu][irq] += el2_ticks_of_ns(source->period_ns);
    if (due_ticks[cpu][irq] >= rtm.origin_ticks + el2_ticks_of_ns(source->stop_ns))
        due_ticks[cpu][irq] = EL2_NEVER;
}

/* The guest's timer raises itself. The rest are raised from the EL2 timer. */
static void raise_what_is_due(unsigned cpu)
{
    const struct rtm_vm *vm = &input->table.vms[rtm.cpus[cpu].vm];
    /* QEMU may notice an overflow only when the CPU next comes to EL2. */
    uint64_t next_ticks =
        rtm.counter_cpus != 0 ? el2_ticks() + el2_ticks_of_ns(POLL_NS) : EL2_NEVER;
    for (unsigned irq = 0; irq < vm->irq_count; irq++) {
        unsigned id = vm->irqs[irq].id;
        if (id == GUEST_TIMER_ID) {
            EL2_WRITE(cntv_cval_el0, due_ticks[cpu][irq]);
            EL2_WRITE(cntv_ctl_el0, 1);
            continue;
        }
        if (due_ticks[cpu][irq] <= el2_ticks()) {
            move_on(cpu, irq);
            if (id < RTM_FIRST_PPI)
                machine_send_sgi(id, 1U << cpu);
            else
                GICD(GICD_ISPENDR + id / 32 * 4) = 1U << id % 32;
        }
        if (due_ticks[cpu][irq] < next_ticks)
            next_ticks = due_ticks[cpu][irq];
    }
    el2_alarm_set(cpu, EL2_ALARM_MACHINE, next_ticks);
}

static void forward(unsigned cpu, unsigned id)
{
    if (rtm_interrupt(&rtm, cpu, id) != RTM_FORWARD)
        return;
    unsigned vm = rtm.cpus[cpu].vm;
    unsigned irq = rtm.irq_of_id[vm][id];
    delivered[cpu][irq] += el2_ticks() < rtm.origin_ticks + window_ticks();
    for (unsigned other = 0; other < RTM_MAX_IRQS; other++)
        if (input->irqs[vm][irq].raises >> other & 1)
            machine_send_sgi(input->table.vms[vm].irqs[other].id, input->irqs[vm][other].cpus);
    if (id == GUEST_TIMER_ID) {
        move_on(cpu, irq);
        raise_what_is_due(cpu);
    }
}

_Noreturn static void finish(unsigned own)
{
    static struct report report = {.print = machine_print};
    report_start(&report, &rtm, own, RTM_LINE_QEMU, window_ticks());
    for (unsigned cpu = 0; cpu < RTM_MAX_CPUS; cpu++) {
        unsigned vm = rtm.cpus[cpu].vm;
        for (unsigned irq = 0; vm != RTM_MAX_VMS && irq < input->table.vms[vm].irq_count; irq++)
            report_line(&report, RTM_LINE_DELIVERED,
                        (uint64_t[]){vm, irq, cpu, delivered[cpu][irq]});
    }
    report_end(&report);
    machine_power_off();
}

static void take_timer(unsigned cpu)
{
    uint64_t now_ticks = el2_ticks();
    if (el2_alarm_is_due(cpu, EL2_ALARM_WINDOW, now_ticks))
        finish(cpu);
    if (el2_alarm_is_due(cpu, EL2_ALARM_PERIOD, now_ticks))
        rtm_timer(&rtm, cpu);
    if (el2_alarm_is_due(cpu, EL2_ALARM_MACHINE, now_ticks))
        raise_what_is_due(cpu);
}

void machine_interrupt(void)
{
    unsigned cpu = EL2_READ(mpidr_el1) % RTM_MAX_CPUS;
    do {
        uint32_t acknowledged = GICC(GICC_IAR);
        unsigned id = acknowledged & 0x3ff;
        if (id == RTM_TIMER_ID)
            take_timer(cpu);
        else if (id == PMU_ID)
            rtm_overflow(&rtm, cpu);
        else if (id == MESSAGE_ID)
            rtm_message(&rtm, cpu);
        else if (id < RTM_IDS)
            forward(cpu, id);
        GICC(GICC_EOIR) = acknowledged;
        if (machine_parked[cpu])
            __asm__ volatile("wfi");
    } while (machine_parked[cpu]);
}

static void start_vm(unsigned cpu, unsigned vm)
{
    rtm_start(&rtm, cpu);
    for (unsigned irq = 0; irq < input->table.vms[vm].irq_count; irq++) {
        const struct harness_irq *source = &input->irqs[vm][irq];
        unsigned id = input->table.vms[vm].irqs[irq].id;
        bool own = source->cpus >> cpu & 1;
        due_ticks[cpu][irq] = own && source->period_ns != 0
                                  ? rtm.origin_ticks + el2_ticks_of_ns(source->offset_ns)
                                  : EL2_NEVER;
        if (own && id >= RTM_FIRST_SPI)
            ((volatile uint8_t *)&GICD(GICD_ITARGETSR))[id] = (uint8_t)(1U << cpu);
        if (own && id >= RTM_FIRST_PPI)
            rtm_guest_enable(&rtm, cpu, id, true);
    }
    raise_what_is_due(cpu);
}

static void start_system(void)
{
    struct rtm_setup setup = {&input->table,
                              &machine_port,
                              records,
                              sizeof records / sizeof records[0],
                              (uint32_t)EL2_READ(cntfrq_el0),
                              el2_ticks() + el2_ticks_of_ns(SETTLE_NS)};
    const char *fault = rtm_init(&rtm, &setup);
    if (fault != NULL) {
        machine_print(fault);
        machine_power_off();
    }
    for (unsigned id = RTM_FIRST_SPI; id < RTM_IDS; id += 16)
        GICD(GICD_ICFGR + id / 4) = 0xaaaaaaaa; /* edges */
    GICD(GICD_CTLR) = 1;
    el2_alarms_start(0);
    el2_alarm_set(0, EL2_ALARM_WINDOW, rtm.origin_ticks + window_ticks());
    for (unsigned cpu = 1; cpu < RTM_MAX_CPUS; cpu++)
        machine_start_cpu(cpu);
}

void machine_main(unsigned cpu)
{
    if (cpu == 0)
        start_system();
    else
        el2_alarms_start(cpu);
    GICC(GICC_PMR) = 0xff;
    GICC(GICC_CTLR) = 1;
    EL2_WRITE(pmcr_el0, 1); /* QEMU raises no overflow without it */
    rtm_guest_enable(&rtm, cpu, RTM_TIMER_ID, true);
    rtm_guest_enable(&rtm, cpu, PMU_ID, true);
    if (rtm.cpus[cpu].vm != RTM_MAX_VMS)
        start_vm(cpu, rtm.cpus[cpu].vm);
    while (el2_ticks() < rtm.origin_ticks)
        __asm__ volatile("yield");
    machine_run_guest();
}
