#include "results.h"

#include "rtm/console.h"
#include "rtm/ports/bao/calls.h"

struct call {
    uint64_t x[8];
};

static struct call call(struct call in)
{
    register uint64_t x0 __asm__("x0") = RTM_CALL_BASE | in.x[0];
    register uint64_t x1 __asm__("x1") = in.x[1];
    register uint64_t x2 __asm__("x2") = in.x[2];
    register uint64_t x3 __asm__("x3") = in.x[3];
    register uint64_t x4 __asm__("x4") = in.x[4];
    register uint64_t x5 __asm__("x5") = in.x[5];
    register uint64_t x6 __asm__("x6") = in.x[6];
    register uint64_t x7 __asm__("x7") = in.x[7];
    __asm__ volatile("hvc #0"
                     : "+r"(x0), "+r"(x1), "+r"(x2), "+r"(x3)
                     : "r"(x4), "r"(x5), "r"(x6), "r"(x7)
                     : "memory");
    return (struct call){{x0, x1, x2, x3}};
}

#define CALL(...) call((struct call){{__VA_ARGS__}})

_Noreturn static void give_up(const char *why)
{
    guest_print("VM %u: %s\n", program.vm, why);
    for (;;)
        guest_wait();
}

void results_open(struct results *results)
{
    struct call window = CALL(RTM_CALL_WINDOW);
    if (window.x[0] != 0)
        give_up("the hypervisor has no RTM; build it from the directory of this guest");
    results->origin_ticks = window.x[1];
    results->window_ticks = window.x[2] - window.x[1];
    results->physical_cpu = (unsigned)window.x[3];
    results->jobs = program.jobs + guest_cpu() * program.job_capacity;
}

void results_wait(void)
{
    if (CALL(RTM_CALL_START).x[0] != 0)
        give_up("not ready when the window opened; raise settle_ns in table.c");
}

void results_print(const struct results *results)
{
    uint64_t cpu = results->physical_cpu;
    uint64_t kept = results->job_count;
    if (kept > program.job_capacity)
        kept = program.job_capacity;
    for (const struct program_job *job = results->jobs; job < results->jobs + kept; job++) {
        if (job->raise_ticks == PROGRAM_UNKNOWN)
            CALL(RTM_CALL_PRINT, RTM_LINE_HANDLER, program.vm, job->irq, cpu, job->enter_ticks,
                 job->exit_ticks);
        else
            CALL(RTM_CALL_PRINT, RTM_LINE_JOB, program.vm, job->irq, cpu, job->raise_ticks,
                 job->enter_ticks, job->exit_ticks);
    }
    for (unsigned irq = 0; irq < program.irq_count; irq++)
        if (program.irqs[irq].vcpus >> guest_cpu() & 1)
            CALL(RTM_CALL_PRINT, RTM_LINE_DELIVERED, program.vm, irq, cpu, results->delivered[irq]);
    if (program.background != NULL)
        CALL(RTM_CALL_PRINT, RTM_LINE_PASSES, program.vm, cpu, results->passes,
             results->pass_ticks);
    CALL(RTM_CALL_DONE, results->job_count - kept);
    give_up("the hypervisor did not end the run");
}
