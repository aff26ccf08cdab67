#include "machine.h"

#include <stddef.h>

#define UART_DATA (*(volatile uint32_t *)0x09000000UL)

extern const char entry[] __asm__("_start");

bool machine_parked[RTM_MAX_CPUS];

static struct tickets {
    uint32_t taken;
    uint32_t served;
} tickets;

/* The compiler calls it for report.c, as it does Bao's. */
void *memcpy(void *to, const void *from, size_t size_bytes);
void *memcpy(void *to, const void *from, size_t size_bytes)
{
    for (size_t i = 0; i < size_bytes; i++)
        ((volatile char *)to)[i] = ((const char *)from)[i];
    return to;
}

static void call_firmware(uint64_t function, uint64_t first, uint64_t second)
{
    __asm__ volatile("mov x0, %0; mov x1, %1; mov x2, %2; smc #0"
                     :
                     : "r"(function), "r"(first), "r"(second)
                     : "x0", "x1", "x2", "x3", "memory");
}

void machine_start_cpu(unsigned cpu)
{
    call_firmware(0xc4000003, cpu, (uintptr_t)entry);
}

void machine_power_off(void)
{
    for (;;)
        call_firmware(0x84000008, 0, 0);
}

void machine_print(const char *text)
{
    for (; *text != '\0'; text++)
        UART_DATA = (uint8_t)*text;
}

void machine_send_sgi(unsigned id, unsigned cpus)
{
    GICD(GICD_SGIR) = cpus << 16 | id;
}

static void write_distributor(void *context, unsigned cpu, uint32_t offset, uint32_t value)
{
    (void)context;
    (void)cpu;
    GICD(offset) = value;
}

static void lock(void *context, unsigned cpu)
{
    struct tickets *queue = context;
    (void)cpu;
    uint32_t ticket = __atomic_fetch_add(&queue->taken, 1, __ATOMIC_ACQUIRE);
    while (__atomic_load_n(&queue->served, __ATOMIC_ACQUIRE) != ticket)
        __asm__ volatile("wfe");
}

static void unlock(void *context, unsigned cpu)
{
    struct tickets *queue = context;
    (void)cpu;
    __atomic_store_n(&queue->served, queue->served + 1, __ATOMIC_RELEASE);
    __asm__ volatile("dsb ish; sev");
}

static void send_message(void *context, unsigned cpu, unsigned target)
{
    (void)context;
    (void)cpu;
    machine_send_sgi(MESSAGE_ID, 1U << target);
}

static void resend_sgi(void *context, unsigned cpu, unsigned id)
{
    (void)context;
    machine_send_sgi(id, 1U << cpu);
}

static void set_parked(void *context, unsigned cpu, bool parked)
{
    (void)context;
    machine_parked[cpu] = parked;
}

const struct rtm_port machine_port = {
    &tickets, el2_read_register, el2_write_register, write_distributor, lock,
    unlock,   send_message,      resend_sgi,         set_parked,
};
