/* The fast twin of the Verilog interrupt generator: the same behavior cycle for cycle, but it
 * computes its next edge and jumps there. The caller owns the struct, which holds no pointers, and
 * reads nothing in it but `now_cycles` and `outputs`. */
#ifndef IRQSIM_SOC_GENERATOR_GENERATOR_H
#define IRQSIM_SOC_GENERATOR_GENERATOR_H

#include "soc/generator/registers.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct generator_line {
    uint32_t registers[GENERATOR_ACK / 4];
    bool triggered;
    bool held;    /* raised as a level and not acknowledged */
    bool waiting; /* fired with its group and not done */
    bool claimed;
    uint32_t burst_left;
    uint64_t burst_cycle; /* this and the rest: the first cycle at which it holds */
    uint64_t storm_cycle;
    uint64_t low_cycle;
    uint64_t rested_cycle;
    uint64_t impatient_cycle;
    uint64_t next_cycle; /* nothing happens to this line before it */
};

struct generator {
    uint64_t now_cycles;
    uint32_t outputs;    /* the set of lines that are high */
    uint32_t used;       /* the set of lines ever written; the others have nothing to do */
    uint32_t grouped;    /* the set of lines that have a group */
    uint64_t next_cycle; /* nothing happens before it */
    struct generator_line lines[GENERATOR_LINES];
};

void generator_reset(struct generator *generator);

/* Between two cycles. False, with nothing done, where the bus answers with an error: no such
 * register, or a write to one that is read only. */
bool generator_read(const struct generator *generator, uint32_t offset, uint32_t *value);
bool generator_write(struct generator *generator, uint32_t offset, uint32_t value);

/* No line fires or changes before this cycle, unless a register is written. UINT64_MAX for never.
 */
uint64_t generator_next_cycle(const struct generator *generator);

/* Moves on to `cycle`, which is later than now and no later than generator_next_cycle. Returns
 * the set of lines that fire in it. */
uint32_t generator_advance(struct generator *generator, uint64_t cycle);

#ifdef __cplusplus
}
#endif

#endif
