/* The functions that the compiler may call by itself. */
#include "guest.h"

typedef uint64_t __attribute__((may_alias, aligned(1))) word;

void *memset(void *destination, int value, size_t size)
{
    uint8_t *to = destination;
    for (; size >= sizeof(word); size -= sizeof(word), to += sizeof(word))
        *(word *)to = (uint8_t)value * UINT64_C(0x0101010101010101);
    while (size--)
        *to++ = (uint8_t)value;
    return destination;
}

void *memcpy(void *destination, const void *source, size_t size)
{
    uint8_t *to = destination;
    const uint8_t *from = source;
    for (; size >= sizeof(word); size -= sizeof(word), to += sizeof(word), from += sizeof(word))
        *(word *)to = *(const word *)from;
    while (size--)
        *to++ = *from++;
    return destination;
}
