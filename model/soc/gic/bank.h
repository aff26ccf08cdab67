/* Inside the GIC: where an interrupt's state is kept. */
#ifndef IRQSIM_SOC_GIC_BANK_H
#define IRQSIM_SOC_GIC_BANK_H

#include "soc/gic/gic.h"

enum {
    GIC_BANKS = GIC_IDS / 32,
    GIC_ALL_CPUS = (1 << GIC_CPUS) - 1,
    GIC_SGI_BITS = (1 << GIC_SGIS) - 1,
};

/* A macro, so that the bank is as const as the GIC. */
#define GIC_BANK(gic, cpu, id)                                                                     \
    ((id) < GIC_FIRST_SPI ? &(gic)->cpus[cpu].own : &(gic)->shared[(id) / 32 - 1])

static inline uint32_t gic_bit(unsigned id)
{
    return 1u << id % 32;
}

static inline unsigned gic_lowest_bit(uint32_t set)
{
    return (unsigned)__builtin_ctz(set);
}

static inline uint32_t gic_with_bits(uint32_t word, uint32_t bits, bool set)
{
    return set ? word | bits : word & ~bits;
}

static inline uint32_t gic_bank_pending(const struct gic_bank *bank)
{
    return bank->latched | (bank->input & ~bank->edge);
}

/* The set of CPUs that any of these interrupts goes to. */
static inline unsigned gic_bank_targets(const struct gic_bank *bank, uint32_t interrupts)
{
    unsigned cpus = 0;
    for (unsigned cpu = 0; cpu < GIC_CPUS; cpu++)
        cpus |= (unsigned)((bank->targets[cpu] & interrupts) != 0) << cpu;
    return cpus;
}

/* An SGI is pending for as long as it has a sender. */
static inline void gic_set_sgi_sources(struct gic_cpu *cpu, unsigned id, unsigned sources)
{
    cpu->sgi_sources[id] = (uint8_t)(sources & GIC_ALL_CPUS);
    cpu->own.latched = gic_with_bits(cpu->own.latched, gic_bit(id), cpu->sgi_sources[id]);
}

#endif
