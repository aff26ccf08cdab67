/* Instructions that the plugin stands in for, which must do what the architecture says. */
#include "guest.h"

static uint8_t bytes[192] __attribute__((aligned(64)));

static unsigned zeros_after_dc_zva(void)
{
    unsigned zeros = 0;
    memset(bytes, 1, sizeof bytes);
    __asm__ volatile("dc zva, %0; sturb wzr, [%1]"
                     :
                     : "r"(bytes + 70), "r"(bytes + 130)
                     : "memory");
    for (unsigned i = 0; i < sizeof bytes; i++)
        zeros += bytes[i] == 0 && ((i >= 64 && i < 128) || i == 130) ? 1 : 1000U * (bytes[i] == 0);
    return zeros;
}

static uint32_t data_that_looks_like_eret(void)
{
    uint32_t word;
    __asm__ volatile("ldr %w0, 1f; b 2f; 1: .word 0xd69f03e0; 2:" : "=r"(word));
    return word;
}

static void move_a_base_over_a_device(void)
{
    uint64_t priority = GUEST_GICD + 0x400 + GUEST_VIRTUAL_TIMER;
    uint64_t base = priority;
    int64_t value;
    __asm__ volatile("strb %w2, [%0], #3; ldrsb %1, [%0, #-3]!"
                     : "+r"(base), "=&r"(value)
                     : "r"(0x80));
    guest_print("signed %ld\nbase %lu\n", value, base - priority);
}

static uint64_t mask_after_writing(uint64_t mask)
{
    GUEST_WRITE_REGISTER(daif, mask);
    return GUEST_READ_REGISTER(daif);
}

static uint64_t psci_version(void)
{
    register uint64_t x0 __asm__("x0") = 0x84000000;
    __asm__ volatile("hvc #0" : "+r"(x0));
    return x0;
}

void guest_main(void)
{
    guest_print("zeros %u\n", zeros_after_dc_zva());
    guest_print("literal %u\n", data_that_looks_like_eret());
    move_a_base_over_a_device();
    guest_print("mask %lu\n", mask_after_writing(0x140) + mask_after_writing(0x280));
    guest_print("psci %lu\n", psci_version());
    guest_print("hertz %lu\n", GUEST_READ_REGISTER(cntfrq_el0));
    guest_print("odd 1 \a\xff \xc2\xb5s\n");
    GUEST_WRITE_REGISTER(mdscr_el1, 0x8001);
    guest_print("debug %lu\n", GUEST_READ_REGISTER(mdscr_el1));
    guest_power_off();
}
