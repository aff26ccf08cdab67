/* The steps of described work. Their arguments are constants, so each becomes a loop of its own. */
#ifndef IRQSIM_GENERATE_GUESTS_WORK_H
#define IRQSIM_GENERATE_GUESTS_WORK_H

#include "guest.h"
#include "soc/generator/registers.h"

#define WORK static inline __attribute__((always_inline))

/* Of `width` bytes at the address in operand `at`, to or from x9 and x10. */
#define WORK_ACCESS(op, at)                                                                        \
    ".if %c[width] == 1\n" op "rb w9, [%[" at "]]\n"                                               \
    ".elseif %c[width] == 2\n" op "rh w9, [%[" at "]]\n"                                           \
    ".elseif %c[width] == 4\n" op "r w9, [%[" at "]]\n"                                            \
    ".elseif %c[width] == 8\n" op "r x9, [%[" at "]]\n"                                            \
    ".else\n.irp offset, 0, 16, 32, 48\n.if \\offset < %c[width]\n" op "p x9, x10, [%[" at         \
    "], #\\offset]\n.endif\n.endr\n.endif\n"

/* Fills the loop that starts at label 1 up to `instructions`, the two that close it included. */
#define WORK_CLOSE                                                                                 \
    ".if %c[instructions] > (. - 1b) / 4 + 2\n"                                                    \
    ".rept %c[instructions] - (. - 1b) / 4 - 2\nnop\n.endr\n.endif\n"                              \
    "subs %[count], %[count], #1\nb.ne 1b\n"

#define WORK_LOOP(name, body)                                                                      \
    WORK void name(uint8_t *from, uint64_t distance, uint64_t count, uint64_t stride,              \
                   unsigned width, unsigned instructions)                                          \
    {                                                                                              \
        uint8_t *to = from + distance;                                                             \
        __asm__ volatile(                                                                          \
            "1:" body "add %[from], %[from], %[stride]\n" WORK_CLOSE                               \
            : [from] "+&r"(from), [to] "+&r"(to), [count] "+&r"(count)                             \
            : [stride] "r"(stride), [width] "i"(width), [instructions] "i"(instructions)           \
            : "x9", "x10", "cc", "memory");                                                        \
    }

WORK_LOOP(work_read, WORK_ACCESS("ld", "from"))
WORK_LOOP(work_write, WORK_ACCESS("st", "from"))
WORK_LOOP(work_modify, WORK_ACCESS("ld", "from") "add x9, x9, #1\n" WORK_ACCESS("st", "from"))
WORK_LOOP(work_copy,
          WORK_ACCESS("ld", "from") WORK_ACCESS("st", "to") "add %[to], %[to], %[stride]\n")

/* Each place once, in the order of a congruential sequence of full period. Every address depends on
 * the load before it, but not on its value, so other steps may share the buffer. */
WORK void work_chase(uint8_t *start, uint64_t distance, uint64_t count, uint64_t stride,
                     unsigned width, unsigned instructions)
{
    (void)distance;
    uint64_t places = count;
    uint64_t wrap = UINT64_MAX >> __builtin_clzll(count);
    uint64_t index = 0;
    uint8_t *from = start;
    __asm__ volatile("1:" WORK_ACCESS("ld", "from") "2: mul %[index], %[index], %[factor]\n"
                                                    "add %[index], %[index], #1\n"
                                                    "and %[index], %[index], %[wrap]\n"
                                                    "cmp %[index], %[places]\nb.hs 2b\n"
                                                    "madd %[from], %[index], %[stride], %[start]\n"
                                                    "and x9, x9, xzr\n"
                                                    "add %[from], %[from], x9\n" WORK_CLOSE
                     : [from] "+&r"(from), [index] "+&r"(index), [count] "+&r"(count)
                     : [start] "r"(start), [stride] "r"(stride), [places] "r"(places),
                       [wrap] "r"(wrap), [factor] "r"(UINT64_C(6364136223846793005)),
                       [width] "i"(width), [instructions] "i"(instructions)
                     : "x9", "x10", "cc", "memory");
}

/* It watches the counter. A long step of that is time spent elsewhere, and is not work. */
WORK void work_compute(uint64_t time_ns)
{
    uint64_t before = guest_ticks();
    uint64_t longest_ticks = GUEST_READ_REGISTER(cntfrq_el0) / 4000000 + 1;
    uint64_t work_ticks = guest_ticks_of_ns(time_ns);
    for (uint64_t done_ticks = 0; done_ticks < work_ticks;) {
        __asm__ volatile("yield");
        uint64_t now = GUEST_READ_REGISTER(cntvct_el0);
        done_ticks += now - before < longest_ticks ? now - before : longest_ticks;
        before = now;
    }
}

WORK void work_invalidate_icache(void)
{
    __asm__ volatile("ic iallu; dsb nsh; isb" ::: "memory");
}

WORK uint64_t work_register(unsigned line, enum generator_register name)
{
    return GUEST_GENERATOR + line * GENERATOR_PAGE_BYTES + name;
}

/* Neither access changes anything. */
WORK void work_device(unsigned line, unsigned reads, unsigned writes)
{
    for (unsigned i = 0; i < reads; i++)
        guest_read32(work_register(line, GENERATOR_STATUS));
    for (unsigned i = 0; i < writes; i++)
        guest_write32(work_register(line, GENERATOR_TRIGGER), 0);
}

WORK void work_raise_lines(unsigned lines)
{
    guest_write32(work_register((unsigned)__builtin_ctz(lines), GENERATOR_TRIGGER), lines);
}

#endif
