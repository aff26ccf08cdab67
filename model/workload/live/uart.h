/* A guest's console: the ZynqMP's two Cadence UARTs, as transmitters that are never busy. */
#ifndef IRQSIM_WORKLOAD_LIVE_UART_H
#define IRQSIM_WORKLOAD_LIVE_UART_H

#include <stdbool.h>
#include <stdint.h>

enum {
    UART_LINE_BYTES = 240, /* a longer line is broken */
};

/* It starts as zeros. */
struct uart {
    char text[UART_LINE_BYTES + 1]; /* the line being written, or else the last one */
    unsigned length;
    bool complete; /* and not yet taken */
};

bool uart_claims(uint64_t address);
uint64_t uart_read(uint64_t address);
void uart_write(struct uart *uart, uint64_t address, uint64_t value);

/* The line that the last write has ended, once; or NULL. Valid until the next write. */
const char *uart_take_line(struct uart *uart);

#endif
