/* Text on the UART, polled. The boot firmware has set its speed. */
#include "runtime.h"

#include <stdarg.h>

#ifdef GUEST_PL011
#define UART_CONTROL (GUEST_UART + 0x30)
#define UART_STATUS (GUEST_UART + 0x18)
#define UART_DATA (GUEST_UART + 0x00)
#define UART_ENABLE 0x301U
#define UART_FULL 0x20U
#else
#define UART_CONTROL (GUEST_UART + 0x00)
#define UART_STATUS (GUEST_UART + 0x2C)
#define UART_DATA (GUEST_UART + 0x30)
#define UART_ENABLE 0x114U
#define UART_FULL 0x10U
#endif

void guest_console_start(void)
{
    guest_write32(UART_CONTROL, UART_ENABLE);
}

static void send(char character)
{
    while (guest_read32(UART_STATUS) & UART_FULL)
        continue;
    guest_write32(UART_DATA, (uint8_t)character);
}

static void put(char character)
{
    if (character == '\n')
        send('\r');
    send(character);
}

static void put_number(uint64_t value, unsigned base)
{
    char digits[20];
    unsigned count = 0;
    do {
        digits[count++] = "0123456789abcdef"[value % base];
        value /= base;
    } while (value);
    while (count)
        put(digits[--count]);
}

static void put_argument(char conversion, bool wide, va_list *arguments)
{
    if (conversion == 's') {
        for (const char *text = va_arg(*arguments, const char *); *text; text++)
            put(*text);
    } else if (conversion == 'c') {
        put((char)va_arg(*arguments, int));
    } else if (conversion == 'd') {
        long value = wide ? va_arg(*arguments, long) : (long)va_arg(*arguments, int);
        if (value < 0)
            put('-');
        put_number(value < 0 ? -(uint64_t)value : (uint64_t)value, 10);
    } else if (conversion == 'u' || conversion == 'x') {
        put_number(wide ? va_arg(*arguments, uint64_t) : (uint64_t)va_arg(*arguments, unsigned),
                   conversion == 'u' ? 10 : 16);
    } else {
        put(conversion);
    }
}

void guest_print(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (; *format; format++) {
        if (*format != '%') {
            put(*format);
            continue;
        }
        bool wide = format[1] == 'l';
        format += wide ? 2 : 1;
        if (!*format)
            break;
        put_argument(*format, wide, &arguments);
    }
    va_end(arguments);
}
