/* Inside the twin: what the lines do as cycles pass. model/rtl/irq_generator_line.v is the same
 * in Verilog, with counters that run down in place of the cycles kept here. */
#ifndef IRQSIM_SOC_GENERATOR_LINE_H
#define IRQSIM_SOC_GENERATOR_LINE_H

#include "soc/generator/generator.h"

#define LINE_REGISTER(line, name) ((line)->registers[GENERATOR_##name / 4])

static inline unsigned generator_first_line(uint32_t lines)
{
    return (unsigned)__builtin_ctz(lines);
}

bool generator_line_storms(const struct generator_line *line, uint64_t cycle);

/* Brings `outputs` and the next cycles up to date after a change to a set of lines. */
void generator_settle(struct generator *generator, uint32_t lines);

#endif
