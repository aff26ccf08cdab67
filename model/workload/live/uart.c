#include "workload/live/uart.h"

#include <glib.h>

#define UART_BASE UINT64_C(0xff000000)

enum {
    UART_COUNT = 2,
    UART_BYTES = 0x10000,
    UART_STATUS = 0x2c,
    UART_FIFO = 0x30,
    UART_REGISTERS_END = 0x4c,
    STATUS_BOTH_EMPTY = 0x0a,
};

bool uart_claims(uint64_t address)
{
    return address - UART_BASE < UART_COUNT * UART_BYTES &&
           address % UART_BYTES < UART_REGISTERS_END;
}

uint64_t uart_read(uint64_t address)
{
    return address % UART_BYTES == UART_STATUS ? STATUS_BOTH_EMPTY : 0;
}

void uart_write(struct uart *uart, uint64_t address, uint64_t value)
{
    char character = (char)value;
    if (address % UART_BYTES != UART_FIFO || character == '\r')
        return;
    if (character != '\n')
        uart->text[uart->length++] =
            g_ascii_iscntrl(character) && character != '\t' ? '?' : character;
    uart->text[uart->length] = '\0';
    if (character != '\n' && uart->length < UART_LINE_BYTES)
        return;
    for (const char *bad; !g_utf8_validate(uart->text, -1, &bad);)
        uart->text[bad - uart->text] = '?';
    uart->length = 0;
    uart->complete = true;
}

const char *uart_take_line(struct uart *uart)
{
    bool complete = uart->complete;
    uart->complete = false;
    return complete ? uart->text : NULL;
}
