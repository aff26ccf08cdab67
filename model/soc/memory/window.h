/* A limit on outstanding requests: the next may start when the oldest of the last `size` ends. */
#ifndef IRQSIM_SOC_MEMORY_WINDOW_H
#define IRQSIM_SOC_MEMORY_WINDOW_H

#include <stdint.h>

struct window {
    unsigned size;
    unsigned oldest;
    uint64_t end_ps[64];
};

static inline uint64_t window_opens_ps(const struct window *window)
{
    return window->end_ps[window->oldest];
}

static inline void window_add(struct window *window, uint64_t end_ps)
{
    window->end_ps[window->oldest] = end_ps;
    window->oldest = window->oldest + 1 == window->size ? 0 : window->oldest + 1;
}

#endif
