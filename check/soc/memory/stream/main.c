/* Makes the stream's accesses, in a window of the size given. */
#include "stream.h"

#include <stdlib.h>

static volatile uint64_t memory[STREAM_BYTES / sizeof(uint64_t)] __attribute__((aligned(4096)));

__attribute__((noinline)) void walk(uint64_t window_bytes)
{
    for (uint64_t i = 0; i < STREAM_ACCESSES; i++) {
        volatile uint64_t *word = &memory[stream_offset(i, window_bytes) / sizeof *word];
        if (stream_stores(i))
            *word = i;
        else
            (void)*word;
    }
}

int main(int argc, char *argv[])
{
    if (argc != 2)
        return EXIT_FAILURE;
    walk(strtoull(argv[1], NULL, 10));
    return EXIT_SUCCESS;
}
