/* A small runtime for bare-metal guests at EL1. One binary runs under Bao and in co-simulation.
 *
 * The guest sees the ZCU104's addresses wherever it runs. The program defines guest_main, which
 * starts on the VM's first CPU with the MMU and caches on and interrupts masked. */
#ifndef IRQSIM_GUEST_H
#define IRQSIM_GUEST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GUEST_RAM UINT64_C(0x20000000) /* the image is loaded and entered here; see guest.ld */
#define GUEST_GENERATOR UINT64_C(0xA0000000)
#define GUEST_GICD UINT64_C(0xF9010000)
#define GUEST_GICC UINT64_C(0xF9020000)
#define GUEST_UART UINT64_C(0xFF000000) /* Cadence; a PL011 if compiled with -DGUEST_PL011 */

enum {
    GUEST_MAX_CPUS = 4,
    GUEST_IRQ_IDS = 288,
    GUEST_VIRTUAL_TIMER = 27,
    GUEST_PHYSICAL_TIMER = 30,
    GUEST_DEFAULT_PRIORITY = 0xA0,
};

/* When it returns, its CPU sleeps between interrupts, with interrupts unmasked. */
void guest_main(void);

/* CPUs count from 0 within the VM. Another CPU starts and ends as guest_main does. */
unsigned guest_cpu(void);
bool guest_start_cpu(unsigned cpu, void (*entry)(void));
_Noreturn void guest_power_off(void);

/* A handler runs between acknowledge and end of interrupt, with interrupts masked. It may unmask
 * them, to be preempted by lines of higher priority. It may use floating point. */
typedef void guest_handler(unsigned id);

/* Routes the line to the calling CPU and enables it. `level` matters only for shared lines. */
void guest_irq_attach(unsigned id, guest_handler *handler, uint8_t priority, bool level);
void guest_irq_enable(unsigned id, bool enabled);
bool guest_irq_is_enabled(unsigned id); /* never, for a line of another VM */
void guest_irq_pend(unsigned id);
void guest_send_sgi(unsigned id, unsigned cpus);

/* The GIC ID of one of the generator's 16 lines. */
static inline unsigned guest_pl_id(unsigned line)
{
    return line < 8 ? 121 + line : 128 + line;
}

static inline void guest_unmask(void)
{
    __asm__ volatile("msr daifclr, #2" ::: "memory");
}

static inline void guest_mask(void)
{
    __asm__ volatile("msr daifset, #2" ::: "memory");
}

static inline void guest_wait(void)
{
    __asm__ volatile("wfi" ::: "memory");
}

/* Marks the end of a pass of background work for irqsim's figures. On a board it does nothing. */
static inline void guest_pass(void)
{
    __asm__ volatile("hint #127" ::: "memory");
}

/* The system counter. */
uint64_t guest_ticks(void);
uint64_t guest_ticks_of_ns(uint64_t time_ns);
uint64_t guest_ns_of_ticks(uint64_t ticks);

/* Calls the handler on this CPU when the counter reaches `first_ticks` and every `period_ticks`
 * after, or once if that is 0. `id` names one of the two timers. Releases that pass while an
 * earlier one waits are skipped. */
void guest_timer_start(unsigned id, guest_handler *handler, uint8_t priority, uint64_t first_ticks,
                       uint64_t period_ticks);
void guest_timer_stop(unsigned id);

/* Knows %s, %c, %%, and %d, %u and %x with an optional l. */
void guest_print(const char *format, ...) __attribute__((format(printf, 1, 2)));

static inline uint32_t guest_read32(uint64_t address)
{
    uint32_t value;
    /* In assembly, since a hypervisor can emulate only the plain addressing mode. */
    __asm__ volatile("ldr %w0, [%1]" : "=r"(value) : "r"(address) : "memory");
    return value;
}

static inline void guest_write32(uint64_t address, uint32_t value)
{
    __asm__ volatile("str %w0, [%1]" : : "r"(value), "r"(address) : "memory");
}

static inline void guest_write8(uint64_t address, uint8_t value)
{
    __asm__ volatile("strb %w0, [%1]" : : "r"(value), "r"(address) : "memory");
}

#define GUEST_READ_REGISTER(name)                                                                  \
    __extension__({                                                                                \
        uint64_t value_;                                                                           \
        __asm__ volatile("mrs %0, " #name : "=r"(value_));                                         \
        value_;                                                                                    \
    })

#define GUEST_WRITE_REGISTER(name, value)                                                          \
    __asm__ volatile("msr " #name ", %0" : : "r"((uint64_t)(value)) : "memory")

/* For a large buffer that need not start as zeros, which saves clearing it at boot. */
#define GUEST_BUFFER __attribute__((section(".noinit"), aligned(4096)))

void *memset(void *destination, int value, size_t size);
void *memcpy(void *destination, const void *source, size_t size);

#endif
