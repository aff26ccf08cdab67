/* The one source of chance: SplitMix64, which gives the same numbers on every host. */
#ifndef IRQSIM_BASE_RANDOM_H
#define IRQSIM_BASE_RANDOM_H

#include <stdint.h>

struct random {
    uint64_t state;
};

static inline uint64_t random_next(struct random *random)
{
    uint64_t z = random->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

/* Each user takes a stream of its own, so that its numbers do not depend on anyone else's draws. */
static inline struct random random_stream(uint64_t seed, uint64_t stream)
{
    struct random mixer = {seed};
    mixer.state = random_next(&mixer) ^ stream;
    struct random random = {random_next(&mixer)};
    return random;
}

/* From 0 to bound - 1. The bias is bound / 2^64. */
static inline uint64_t random_below(struct random *random, uint64_t bound)
{
    return random_next(random) % bound;
}

#endif
