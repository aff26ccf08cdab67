/* A GICv2 with the virtualization extensions and one security state, at register level.
 *
 * It has no notion of time: each call leaves `outputs` up to date. The caller owns the struct,
 * which holds no pointers, and reads nothing in it but `outputs`. */
#ifndef IRQSIM_SOC_GIC_GIC_H
#define IRQSIM_SOC_GIC_GIC_H

#include "soc/gic/registers.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum gic_output {
    GIC_IRQ,
    GIC_FIQ,
    GIC_VIRQ,
    GIC_VFIQ,
    GIC_OUTPUTS,
};

/* 32 interrupts: a bit of each word, and a byte, for each. */
struct gic_bank {
    uint32_t group1;
    uint32_t enabled;
    uint32_t latched; /* pending whatever the input does */
    uint32_t active;
    uint32_t edge;
    uint32_t input;
    uint32_t targets[GIC_CPUS];
    uint8_t priority[32];
};

/* What the physical and the virtual CPU interface have alike. */
struct gic_interface {
    uint32_t ctlr;
    uint32_t pmr;
    uint32_t bpr;
    uint32_t abpr;
    uint32_t apr; /* a bit for each priority that is active */
};

struct gic_cpu {
    struct gic_bank own; /* SGIs and PPIs */
    uint8_t sgi_sources[GIC_SGIS];
    struct gic_interface physical;
    uint32_t nsapr; /* the bits of physical.apr that group 1 set */
    unsigned best;  /* what the distributor forwards, or GIC_ID_SPURIOUS */
    struct gic_interface guest;
    uint32_t hcr;
    uint32_t lr[GIC_LIST_REGISTERS];
};

struct gic {
    uint32_t outputs; /* see gic_output_bit */
    uint32_t ctlr;
    struct gic_bank shared[GIC_IDS / 32 - 1];
    struct gic_cpu cpus[GIC_CPUS];
};

static inline uint32_t gic_output_bit(enum gic_output output, unsigned cpu)
{
    return 1u << ((unsigned)output * GIC_CPUS + cpu);
}

void gic_reset(struct gic *gic);

/* An access by `cpu` of 4 bytes, or of 1 where the architecture allows it. Any other gives false
 * and does nothing. Reserved offsets read as zero and ignore writes. */
bool gic_read(struct gic *gic, unsigned cpu, enum gic_block block, uint32_t offset,
              unsigned size_bytes, uint32_t *value);
bool gic_write(struct gic *gic, unsigned cpu, enum gic_block block, uint32_t offset,
               unsigned size_bytes, uint32_t value);

/* The input of a PPI of `cpu` or of an SPI, for which `cpu` does not matter. */
void gic_set_input(struct gic *gic, unsigned cpu, unsigned id, bool high);

#ifdef __cplusplus
}
#endif

#endif
