/* The work of every VM in Costa et al. (NG-RES 2023): writing a buffer. */
#ifndef IRQSIM_GUESTS_PAPER_H
#define IRQSIM_GUESTS_PAPER_H

#include "guest.h"

enum {
    PAPER_BUFFER_BYTES = 1 << 20, /* the size of the L2 */
    PAPER_STRIDE_BYTES = 64,      /* the paper gives none; this is one store to each line */
};

static inline void paper_write(uint8_t *buffer, size_t size_bytes)
{
    for (size_t at = 0; at < size_bytes; at += PAPER_STRIDE_BYTES)
        *(volatile uint64_t *)(void *)&buffer[at] = at;
}

#endif
