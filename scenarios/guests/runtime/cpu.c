/* Starting and stopping CPUs. */
#include "runtime.h"

#define PSCI_CPU_ON UINT64_C(0xC4000003)
#define PSCI_SYSTEM_OFF UINT64_C(0x84000008)

static int64_t call_firmware(uint64_t function, uint64_t first, uint64_t second, uint64_t third)
{
    register uint64_t x0 __asm__("x0") = function;
    register uint64_t x1 __asm__("x1") = first;
    register uint64_t x2 __asm__("x2") = second;
    register uint64_t x3 __asm__("x3") = third;
    __asm__ volatile("dsb ish; smc #0" : "+r"(x0), "+r"(x1), "+r"(x2), "+r"(x3) : : "memory");
    return (int64_t)x0;
}

unsigned guest_cpu(void)
{
    return GUEST_READ_REGISTER(mpidr_el1) % GUEST_MAX_CPUS;
}

bool guest_start_cpu(unsigned cpu, void (*entry)(void))
{
    return call_firmware(PSCI_CPU_ON, cpu, (uintptr_t)guest_cpu_entry, (uintptr_t)entry) == 0;
}

void guest_power_off(void)
{
    guest_mask();
    call_firmware(PSCI_SYSTEM_OFF, 0, 0, 0);
    for (;;)
        guest_wait();
}

void guest_run_cpu(void (*entry)(void))
{
    guest_gic_start();
    if (entry) {
        entry();
    } else {
        guest_console_start();
        guest_main();
    }
    guest_unmask();
    for (;;)
        guest_wait();
}

void guest_fault(void)
{
    uint64_t syndrome = GUEST_READ_REGISTER(esr_el1);
    uint64_t pc = GUEST_READ_REGISTER(elr_el1);
    GUEST_WRITE_REGISTER(cpacr_el1, 3 << 20); /* printing may use vector registers */
    __asm__ volatile("isb");
    guest_print("fault: syndrome 0x%lx at pc 0x%lx, address 0x%lx\n", syndrome, pc,
                GUEST_READ_REGISTER(far_el1));
    for (;;)
        continue;
}
