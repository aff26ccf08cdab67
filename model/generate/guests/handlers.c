/* Runs a `struct program` as the model runs a described guest: handlers nest by priority, a timer's
 * next release is the first after its handler starts, and background work fills the rest. */
#include "results.h"
#include "rtm/ports/bao/calls.h"
#include "work.h"

static struct cpu {
    struct results results;
    uint8_t *buffers;
    uint64_t release_ticks[2]; /* of each timer */
} cpus[GUEST_MAX_CPUS];

static uint8_t index_of_id[RTM_IDS];

static bool is_timer(unsigned id)
{
    return id == GUEST_VIRTUAL_TIMER || id == GUEST_PHYSICAL_TIMER;
}

/* Returns the release that the timer was set to before, in ticks since the origin. */
static uint64_t set_timer(struct cpu *own, unsigned id, uint64_t time_ns)
{
    uint64_t ticks =
        arrivals_ticks(time_ns, own->results.origin_ticks, GUEST_READ_REGISTER(cntfrq_el0));
    uint64_t *release_ticks = &own->release_ticks[id == GUEST_PHYSICAL_TIMER];
    uint64_t before_ticks = *release_ticks - own->results.origin_ticks;
    *release_ticks = ticks;
    if (id == GUEST_PHYSICAL_TIMER)
        GUEST_WRITE_REGISTER(cntp_cval_el0, ticks);
    else
        GUEST_WRITE_REGISTER(cntv_cval_el0, ticks);
    return before_ticks;
}

/* The generator keeps only the last raise, so one that came after the handler's start hides its. */
static uint64_t ask_when_raised(const struct cpu *own, unsigned line, uint64_t enter_ticks)
{
    uint32_t raised_cycles = guest_read32(work_register(line, GENERATOR_RAISED_AT));
    uint64_t now_ticks = guest_ticks() - own->results.origin_ticks;
    uint32_t age_cycles = guest_read32(work_register(line, GENERATOR_NOW_LO)) - raised_cycles;
    uint64_t age_ticks = age_cycles * GUEST_READ_REGISTER(cntfrq_el0) / program.generator_hz;
    uint64_t raise_ticks = now_ticks > age_ticks ? now_ticks - age_ticks : 0;
    return raise_ticks <= enter_ticks ? raise_ticks : PROGRAM_UNKNOWN;
}

static void serve(unsigned id)
{
    struct cpu *own = &cpus[guest_cpu()];
    struct results *results = &own->results;
    struct program_job job = {.irq = index_of_id[id],
                              .raise_ticks = PROGRAM_UNKNOWN,
                              .enter_ticks = guest_ticks() - results->origin_ticks};
    const struct program_irq *irq = &program.irqs[job.irq];
    results->delivered[job.irq] += job.enter_ticks < results->window_ticks;
    if (is_timer(id))
        job.raise_ticks = set_timer(own, id,
                                    arrivals_after(&irq->arrivals, results->physical_cpu,
                                                   guest_ns_of_ticks(job.enter_ticks)));
    if (irq->level)
        guest_write32(work_register(irq->line, GENERATOR_ACK), 1);
    if (irq->grouped)
        guest_write32(work_register(irq->line, GENERATOR_CLAIM), 1U << irq->line);

    guest_unmask();
    irq->work(own->buffers);
    guest_mask();
    job.exit_ticks = guest_ticks() - results->origin_ticks;

    if (irq->asks_when)
        job.raise_ticks = ask_when_raised(own, irq->line, job.enter_ticks);
    if (irq->grouped)
        guest_write32(work_register(irq->line, GENERATOR_DONE), 1U << irq->line);
    if (irq->repeats)
        guest_send_sgi(id, 1U << guest_cpu());
    if (job.exit_ticks < results->window_ticks && results->job_count++ < program.job_capacity)
        results->jobs[results->job_count - 1] = job;
}

static void stop(unsigned id)
{
    (void)id;
    results_print(&cpus[guest_cpu()].results);
}

static void attach(struct cpu *own, const struct program_irq *irq)
{
    if (is_timer(irq->id))
        set_timer(own, irq->id, arrivals_first(&irq->arrivals, own->results.physical_cpu, 0));
    if (irq->id == GUEST_PHYSICAL_TIMER)
        GUEST_WRITE_REGISTER(cntp_ctl_el0, 1);
    if (irq->id == GUEST_VIRTUAL_TIMER)
        GUEST_WRITE_REGISTER(cntv_ctl_el0, 1);
    guest_irq_attach(irq->id, serve, irq->priority, irq->level);
}

_Noreturn static void run_background(struct cpu *own)
{
    struct results *results = &own->results;
    uint64_t warmup_ticks = guest_ticks_of_ns(program.warmup_ns);
    for (uint64_t start_ticks = guest_ticks() - results->origin_ticks;;) {
        guest_unmask();
        program.background(own->buffers);
        guest_mask();
        uint64_t end_ticks = guest_ticks() - results->origin_ticks;
        if (start_ticks >= warmup_ticks && end_ticks < results->window_ticks) {
            results->passes++;
            results->pass_ticks += end_ticks - start_ticks;
        }
        start_ticks = end_ticks;
    }
}

static void run_cpu(void)
{
    struct cpu *own = &cpus[guest_cpu()];
    own->buffers = program.buffers + guest_cpu() * program.buffer_bytes;
    results_open(&own->results);
    guest_irq_attach(RTM_STOP_ID, stop, 0, false);
    for (unsigned i = 0; i < program.irq_count; i++)
        if (program.irqs[i].vcpus >> guest_cpu() & 1)
            attach(own, &program.irqs[i]);
    results_wait();
    if (program.background != NULL)
        run_background(own);
}

void guest_main(void)
{
    for (unsigned i = 0; i < program.irq_count; i++)
        index_of_id[program.irqs[i].id] = (uint8_t)i;
    for (unsigned vcpu = 1; vcpu < program.vcpu_count; vcpu++)
        guest_start_cpu(vcpu, run_cpu);
    run_cpu();
}
