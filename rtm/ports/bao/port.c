/* The RTM's port onto Bao, and the interrupts that the RTM owns. */
#include "bao_port.h"

struct rtm bao_rtm;

static spinlock_t rtm_lock;
static bool parked_cpus[RTM_MAX_CPUS];

enum message {
    MESSAGE_DUTIES,
    MESSAGE_SGI,
};

static void on_message(uint32_t event, uint64_t data)
{
    if (event == MESSAGE_DUTIES)
        rtm_message(&bao_rtm, bao_cpu());
    else
        bao_resend_sgi((unsigned)data);
}

CPU_MSG_HANDLER(on_message, rtm_message_id)

static void write_distributor(void *context, unsigned from, uint32_t offset, uint32_t value)
{
    (void)context;
    (void)from;
    *(volatile uint32_t *)((uintptr_t)gicd + offset) = value;
}

static void lock(void *context, unsigned from)
{
    (void)from;
    spin_lock(context);
}

static void unlock(void *context, unsigned from)
{
    (void)from;
    spin_unlock(context);
}

static void send_message(void *context, unsigned from, unsigned target)
{
    (void)context;
    (void)from;
    cpu_send_msg(target, &(struct cpu_msg){(uint32_t)rtm_message_id, MESSAGE_DUTIES, 0});
}

/* By a message to itself, since the RTM's lock is held now. */
static void resend_sgi(void *context, unsigned from, unsigned id)
{
    (void)context;
    cpu_send_msg(from, &(struct cpu_msg){(uint32_t)rtm_message_id, MESSAGE_SGI, id});
}

static void set_parked(void *context, unsigned from, bool parked)
{
    (void)context;
    parked_cpus[from] = parked;
}

const struct rtm_port bao_port = {
    .context = &rtm_lock,
    .read_register = el2_read_register,
    .write_register = el2_write_register,
    .write_distributor = write_distributor,
    .lock = lock,
    .unlock = unlock,
    .send_message = send_message,
    .resend_sgi = resend_sgi,
    .set_parked = set_parked,
};

static void on_timer(irqid_t id)
{
    (void)id;
    unsigned own = bao_cpu();
    uint64_t now_ticks = el2_ticks();
    if (el2_alarm_is_due(own, EL2_ALARM_WINDOW, now_ticks))
        bao_window_close();
    if (el2_alarm_is_due(own, EL2_ALARM_PERIOD, now_ticks))
        rtm_timer(&bao_rtm, own);
    if (el2_alarm_is_due(own, EL2_ALARM_MACHINE, now_ticks))
        machine_alarm(own);
}

static void on_overflow(irqid_t id)
{
    (void)id;
    rtm_overflow(&bao_rtm, bao_cpu());
}

/* Bao would forward the interrupt to a VM that has it. It reserves a PPI once for all CPUs. */
static void take(unsigned id, irq_handler_t handler)
{
    bool reserves = id >= GIC_CPU_PRIV || cpu_is_master();
    if (vm_has_interrupt(cpu()->vcpu->vm, id) ||
        (reserves && interrupts_reserve(id, handler) == INVALID_IRQID)) {
        ERROR("RTM: interrupt %u is the RTM's; take it out of the VMs' configuration\n", id);
    }
    interrupts_cpu_enable(id, true);
}

void bao_take_interrupts(void)
{
    el2_alarms_start(bao_cpu());
    take(RTM_TIMER_ID, on_timer);
    if (bao_rtm.counter_cpus != 0 && !bao_rtm.samples)
        take(machine_pmu_id(bao_cpu()), on_overflow);
}

/* Every interrupt that reaches EL2. A parked CPU stays here. */
void on_gic_handle(void)
{
    real_gic_handle();
    if (bao_times_jobs)
        bao_job_watch(); /* a message can bring another vCPU's write to the distributor */
    while (parked_cpus[bao_cpu()]) {
        __asm__ volatile("wfi" ::: "memory");
        real_gic_handle();
    }
}

/* A CPU that lost power would lose the EL2 timer and the PMU, and one whose vCPU is off would take
 * no interrupt. So it only sleeps, which PSCI allows. */
int32_t on_psci_power_down(void)
{
    __asm__ volatile("wfi" ::: "memory");
    on_gic_handle();
    return PSCI_E_SUCCESS;
}
