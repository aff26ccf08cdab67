/* The least that any line-by-line model of saturated.scn must do: take four cores in time order,
 * look each store up in a shared L2, and queue the misses for one bus. Prints its accesses. */
#include "soc/memory/cache.h"

#include <stdio.h>

enum {
    CPUS = 4,
    SETS = 1024,
    WAYS = 16,
    BUFFER_LINES = SETS * WAYS,
    HIT_NS = 33,
    MISS_NS = 200,
    BUS_NS = 40,
    ACCESSES = 200000000,
};

static _Alignas(LINE_BYTES) uint32_t sets[SETS][WAYS];

int main(void)
{
    uint64_t times_ns[CPUS] = {0};
    uint32_t stores[CPUS] = {0};
    uint64_t bus_free_ns = 0;
    uint64_t chance = 1;
    for (uint32_t access = 0; access < ACCESSES; access++) {
        uint32_t cpu = CPUS - 1;
        for (uint32_t rival = 0; rival < CPUS - 1; rival++)
            cpu = times_ns[rival] <= times_ns[cpu] ? rival : cpu;
        uint32_t line = (cpu + 1) * BUFFER_LINES + stores[cpu]++ % BUFFER_LINES;
        uint32_t *set = sets[line % SETS];
        uint32_t matches = 0;
#pragma GCC unroll 1 /* which leaves the loop to the vectoriser */
        for (unsigned way = 0; way < WAYS; way++)
            matches |= set[way] == line;
        uint64_t time_ns = times_ns[cpu] + HIT_NS;
        if (!matches) {
            chance = cache_next_chance(chance);
            set[cache_random_way(chance, WAYS)] = line;
            time_ns = later(time_ns, bus_free_ns);
            bus_free_ns = time_ns + BUS_NS;
            time_ns += MISS_NS;
        }
        times_ns[cpu] = time_ns;
    }
    printf("{\"accesses\": %d, \"simulated_ns\": %lu}\n", ACCESSES, times_ns[0]);
    return 0;
}
