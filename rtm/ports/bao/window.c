/* The measured window, and the printing after it. The console is polled, and would take longer than
 * most periods for one line, so nothing is printed before. */
#include "../aarch64/report.h"
#include "bao_port.h"
#include "calls.h"

static void print(const char *text)
{
    console_printk("%s", text);
}

static spinlock_t report_lock;
static struct report report = {.print = print};
static unsigned done_cpus;

static bool guest_calls(void)
{
    return (rtm_run.calling_cpus >> bao_cpu() & 1) != 0;
}

static uint64_t end_ticks(void)
{
    return rtm_run.window_ns == 0 ? EL2_NEVER
                                  : bao_rtm.origin_ticks + el2_ticks_of_ns(rtm_run.window_ns);
}

static uint32_t reserved_counter(void)
{
    return (bao_rtm.counter_cpus >> bao_cpu() & 1) << RTM_PMU_COUNTER;
}

static bool wait_for_origin(void)
{
    bool in_time = el2_ticks() < bao_rtm.origin_ticks;
    el2_alarm_set(bao_cpu(), EL2_ALARM_WINDOW, bao_rtm.origin_ticks);
    while (el2_ticks() < bao_rtm.origin_ticks) {
        __asm__ volatile("wfi" ::: "memory");
        real_gic_handle();
    }
    el2_alarm_set(bao_cpu(), EL2_ALARM_WINDOW, end_ticks());
    EL2_WRITE(pmcntenset_el0, reserved_counter());
    return in_time;
}

/* A guest that cannot ask for the origin boots at it, as it does in the model. One that can boots
 * before it, and that is charged to no budget. */
void bao_window_open(void)
{
    EL2_WRITE(pmcntenclr_el0, reserved_counter());
    if (guest_calls())
        el2_alarm_set(bao_cpu(), EL2_ALARM_WINDOW, end_ticks());
    else
        wait_for_origin();
}

static void lock_report(void)
{
    spin_lock(&report_lock);
    if (report.console.number == 0)
        report_start(&report, &bao_rtm, bao_cpu(), machine_line,
                     end_ticks() - bao_rtm.origin_ticks);
}

_Noreturn static void finish(uint64_t lost_jobs)
{
    lock_report();
    report.lost_jobs += lost_jobs;
    if (++done_cpus == RTM_MAX_CPUS) {
        report_end(&report);
        machine_end();
    }
    spin_unlock(&report_lock);
    for (;;)
        __asm__ volatile("wfe");
}

void bao_window_close(void)
{
    if (el2_ticks() < end_ticks())
        return;
    el2_alarm_set(bao_cpu(), EL2_ALARM_WINDOW, EL2_NEVER);
    if (!guest_calls())
        finish(0);
    vgic_inject(cpu()->vcpu, RTM_STOP_ID, 0);
}

static long print_for_guest(struct vcpu *vcpu)
{
    unsigned long line = hypercall_get_arg(vcpu, 0);
    if (line <= RTM_LINE_RECORD || line == RTM_LINE_END || line >= RTM_LINE_KINDS)
        return -HC_E_INVAL_ARGS;
    uint64_t fields[RTM_LINE_FIELDS];
    for (size_t i = 0; i < RTM_LINE_FIELDS; i++)
        fields[i] = hypercall_get_arg(vcpu, i + 1);
    lock_report();
    report_line(&report, (enum rtm_line)line, fields);
    spin_unlock(&report_lock);
    return HC_E_SUCCESS;
}

long on_hypercall(unsigned long id)
{
    struct vcpu *vcpu = cpu()->vcpu;
    if (id == RTM_CALL_WINDOW) {
        hypercall_set_ret(vcpu, 0, bao_rtm.origin_ticks);
        hypercall_set_ret(vcpu, 1, end_ticks());
        hypercall_set_ret(vcpu, 2, bao_cpu());
        return HC_E_SUCCESS;
    }
    if (id == RTM_CALL_START)
        return wait_for_origin() ? HC_E_SUCCESS : -HC_E_FAILURE;
    if (id != RTM_CALL_PRINT && id != RTM_CALL_DONE)
        return real_hypercall(id);
    if (el2_ticks() < end_ticks())
        return -HC_E_FAILURE;
    if (id == RTM_CALL_PRINT)
        return print_for_guest(vcpu);
    finish(hypercall_get_arg(vcpu, 0));
}
