/* The memory system's streams of random numbers. A core's is the first plus its number. */
#ifndef IRQSIM_SOC_MEMORY_STREAMS_H
#define IRQSIM_SOC_MEMORY_STREAMS_H

enum {
    STREAM_PLACEMENT = 0x6d00,
    STREAM_L2,
    STREAM_L1D = 0x6d10,
    STREAM_L1I = 0x6d20,
};

#endif
