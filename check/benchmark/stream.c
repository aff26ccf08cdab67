/* The stores of saturated.scn on the host, for cachegrind to count. Prints how many it made. */
#include <stdint.h>
#include <stdio.h>

enum {
    CPUS = 4,
    BUFFER_WORDS = (1 << 20) / sizeof(uint64_t),
    LINE_WORDS = 64 / sizeof(uint64_t),
    PASSES = 1500,
};

static volatile uint64_t buffers[CPUS][BUFFER_WORDS];

int main(void)
{
    for (unsigned pass = 0; pass < PASSES; pass++)
        for (unsigned word = 0; word < BUFFER_WORDS; word += LINE_WORDS)
#pragma GCC unroll 4
            for (unsigned cpu = 0; cpu < CPUS; cpu++)
                buffers[cpu][word] = pass;
    printf("{\"accesses\": %d}\n", PASSES * (BUFFER_WORDS / LINE_WORDS) * CPUS);
    return 0;
}
