/* Programs a line of the generator. Freestanding: the model and the guests run this same code. */
#ifndef IRQSIM_SOC_GENERATOR_SETUP_H
#define IRQSIM_SOC_GENERATOR_SETUP_H

#include "registers.h"

#include <stdint.h>

struct generator_bus {
    void *context;
    void (*write)(void *context, uint32_t offset, uint32_t value); /* from GENERATOR_BASE */
};

/* Register values. Starts and stops count from the origin that the functions below are given. */
struct generator_setup {
    uint32_t line;
    uint32_t control;
    uint64_t start_cycles;
    uint64_t period_cycles;
    uint32_t jitter_cycles;
    uint32_t seed;
    uint32_t burst;
    uint32_t gap_cycles;
    uint32_t group;
    uint32_t patience_cycles;
    uint32_t peers;
};

struct generator_storm {
    uint64_t start_cycles;
    uint64_t stop_cycles;
    uint32_t period_cycles;
};

static inline void generator_put(struct generator_bus bus, uint32_t line,
                                 enum generator_register reg, uint32_t value)
{
    bus.write(bus.context, line * GENERATOR_PAGE_BYTES + (uint32_t)reg, value);
}

static inline void generator_put_wide(struct generator_bus bus, uint32_t line,
                                      enum generator_register low, uint64_t value)
{
    generator_put(bus, line, low, (uint32_t)value);
    generator_put(bus, line, (enum generator_register)(low + 4), (uint32_t)(value >> 32));
}

static inline void generator_program(struct generator_bus bus, const struct generator_setup *setup,
                                     uint64_t origin_cycles)
{
    uint32_t line = setup->line;
    generator_put(bus, line, GENERATOR_CONTROL, 0);
    generator_put_wide(bus, line, GENERATOR_START_LO, origin_cycles + setup->start_cycles);
    generator_put_wide(bus, line, GENERATOR_PERIOD_LO, setup->period_cycles);
    generator_put(bus, line, GENERATOR_JITTER, setup->jitter_cycles);
    generator_put(bus, line, GENERATOR_SEED, setup->seed);
    generator_put(bus, line, GENERATOR_BURST, setup->burst);
    generator_put(bus, line, GENERATOR_GAP, setup->gap_cycles);
    generator_put(bus, line, GENERATOR_GROUP, setup->group);
    generator_put(bus, line, GENERATOR_PATIENCE, setup->patience_cycles);
    generator_put(bus, line, GENERATOR_PEERS, setup->peers);
    generator_put(bus, line, GENERATOR_CONTROL, setup->control);
}

/* A line holds one storm. Program the next when this one has stopped. */
static inline void generator_program_storm(struct generator_bus bus, uint32_t line,
                                           const struct generator_storm *storm,
                                           uint64_t origin_cycles)
{
    generator_put(bus, line, GENERATOR_STORM_PERIOD, 0);
    generator_put_wide(bus, line, GENERATOR_STORM_START_LO, origin_cycles + storm->start_cycles);
    generator_put_wide(bus, line, GENERATOR_STORM_STOP_LO, origin_cycles + storm->stop_cycles);
    generator_put(bus, line, GENERATOR_STORM_PERIOD, storm->period_cycles);
}

#endif
