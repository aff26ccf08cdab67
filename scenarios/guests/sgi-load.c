/* The paper's first experiment: each of the VM's CPUs writes 1 MiB in the handler of an SGI, which
 * it then sends itself again. CPU n uses SGI n. */
#include "paper.h"

static uint8_t buffers[GUEST_MAX_CPUS][PAPER_BUFFER_BYTES] GUEST_BUFFER;

static void on_sgi(unsigned id)
{
    paper_write(buffers[id], PAPER_BUFFER_BYTES);
    guest_send_sgi(id, 1U << id);
}

static void start(void)
{
    unsigned cpu = guest_cpu();
    guest_irq_attach(cpu, on_sgi, GUEST_DEFAULT_PRIORITY, false);
    guest_send_sgi(cpu, 1U << cpu);
}

void guest_main(void)
{
    for (unsigned cpu = 1; cpu < GUEST_MAX_CPUS && guest_start_cpu(cpu, start); cpu++)
        continue;
    start();
}
