/* Reads the PMU and the counter around work whose counts are known. */
#include "guest.h"

enum {
    INST_RETIRED = 0x08,
    MEM_ACCESS = 0x13,
    L2D_CACHE_REFILL = 0x17,
    BLOCK_BYTES = 2 << 20,
    BLOCK = 0x701,
    WINDOW = 0x40000000,
    TOUCHED_BYTES = 8192,
};

static uint64_t level1[4] __attribute__((aligned(4096)));
static uint64_t level2[512] __attribute__((aligned(4096)));
static uint8_t buffer[4096] GUEST_BUFFER;

__attribute__((noipa)) static uint64_t count(unsigned event, void (*work)(uint64_t),
                                             uint64_t argument)
{
    GUEST_WRITE_REGISTER(pmevtyper0_el0, event);
    GUEST_WRITE_REGISTER(pmevcntr0_el0, 0);
    work(argument);
    return GUEST_READ_REGISTER(pmevcntr0_el0);
}

static void five_instructions_and_two_accesses(uint64_t turns)
{
    __asm__ volatile("1: stp x0, x1, [%1]; ldr xzr, [%1]; nop; subs %0, %0, #1; b.ne 1b"
                     : "+r"(turns)
                     : "r"(buffer)
                     : "cc", "memory");
}

static uint64_t for_1000_turns(unsigned event)
{
    return count(event, five_instructions_and_two_accesses, 21000) -
           count(event, five_instructions_and_two_accesses, 20000);
}

/* Backwards and eight lines apart, which the prefetcher does not follow. */
static void touch(uint64_t address)
{
    for (uint64_t at = TOUCHED_BYTES; at > 0; at -= 512)
        guest_read32(address + at);
}

static void map_window(uint64_t physical)
{
    level2[0] = physical | BLOCK;
    __asm__ volatile("dsb ish; tlbi vmalle1; dsb ish; isb" ::: "memory");
}

static void look_through_a_window(void)
{
    memcpy(level1, (const void *)GUEST_READ_REGISTER(ttbr0_el1), sizeof level1);
    level1[1] = (uintptr_t)level2 | 3;
    GUEST_WRITE_REGISTER(ttbr0_el1, level1);
    count(L2D_CACHE_REFILL, touch, GUEST_RAM + BLOCK_BYTES);
    map_window(GUEST_RAM + BLOCK_BYTES);
    uint64_t alias = count(L2D_CACHE_REFILL, touch, WINDOW);
    map_window(GUEST_RAM + 2 * BLOCK_BYTES);
    uint64_t remapped = count(L2D_CACHE_REFILL, touch, WINDOW);
    guest_print("alias %lu\nremapped %lu\n", alias, remapped);
}

static void delay(void)
{
    uint64_t start_ticks = guest_ticks();
    uint64_t end_ticks = start_ticks + guest_ticks_of_ns(2000000);
    while (guest_ticks() < end_ticks)
        continue;
    guest_print("delay %lu\n", guest_ns_of_ticks(GUEST_READ_REGISTER(cntpct_el0) - start_ticks));

    uint64_t turns = 0;
    for (end_ticks = guest_ticks() + guest_ticks_of_ns(10000); guest_ticks() < end_ticks;)
        turns++;
    guest_print("turns %lu\n", turns);
}

void guest_main(void)
{
    GUEST_WRITE_REGISTER(pmcr_el0, 1);
    GUEST_WRITE_REGISTER(pmcntenset_el0, 1);
    guest_print("instructions %lu\n", for_1000_turns(INST_RETIRED));
    guest_print("accesses %lu\n", for_1000_turns(MEM_ACCESS));
    look_through_a_window();
    delay();
}
