/* A bound on irqsim's speed with saturated.scn: the same stores through a bare table of L2 tags and
 * one queue, with nothing else of the machine. Prints how many it made. */
#include "base/random.h"
#include "soc/memory/line.h"

#include <stdio.h>

enum {
    WRITERS = 4,
    L2_WAYS = 16,
    L2_LINES = (1 << 20) / LINE_BYTES, /* and as many in each writer's buffer */
    STORES = 200 * 1000 * 1000,
};

/* Roughly the board's. They decide only the order of the writers. */
enum {
    STORE_NS = 33,
    REFILL_NS = 160,
    QUEUE_NS = 50,
};

static _Alignas(LINE_BYTES) uint32_t l2[L2_LINES / L2_WAYS][L2_WAYS];

static unsigned earliest(const uint64_t *due_ns)
{
    unsigned first = WRITERS - 1;
    for (unsigned rival = 0; rival < WRITERS - 1; rival++)
        first = due_ns[rival] <= due_ns[first] ? rival : first;
    return first;
}

/* Returns whether the line had to be brought in. */
static bool refills(uint32_t line, struct random *random)
{
    uint32_t *ways = l2[line % G_N_ELEMENTS(l2)];
    uint32_t matches = 0;
#pragma GCC unroll 1 /* unrolled, the compares would not be vectorised */
    for (unsigned way = 0; way < L2_WAYS; way++)
        matches |= ways[way] == line;
    if (matches)
        return false;
    ways[random_below(random, L2_WAYS)] = line;
    return true;
}

int main(void)
{
    uint64_t due_ns[WRITERS] = {0};
    uint32_t made[WRITERS] = {0};
    uint64_t queue_ns = 0;
    struct random random = random_stream(1, 0);
    for (uint32_t store = 0; store < STORES; store++) {
        unsigned writer = earliest(due_ns);
        uint64_t time_ns = due_ns[writer] + STORE_NS;
        if (refills((writer + 1) * L2_LINES + made[writer]++ % L2_LINES, &random)) {
            queue_ns = later(time_ns, queue_ns) + QUEUE_NS;
            time_ns = queue_ns + REFILL_NS;
        }
        due_ns[writer] = time_ns;
    }
    printf("{\"accesses\": %d, \"simulated_ns\": %lu}\n", STORES, queue_ns);
    return 0;
}
