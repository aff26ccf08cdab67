/* The ZCU104, with the generator in its programmable logic. */
#include "fabric.h"

const enum rtm_line machine_line = RTM_LINE_BOARD;

static volatile uint32_t *registers; /* NULL if no line is used, so that no bitstream is needed */

unsigned machine_pmu_id(unsigned own)
{
    return ZYNQMP_PMU_ID(own);
}

/* The generator outlives a reset of the processors, so leave it quiet. */
void machine_end(void)
{
    const struct generator_bus bus = {.write = fabric_write};
    for (uint32_t i = 0; i < stimulus.line_count; i++) {
        generator_put(bus, stimulus.lines[i].setup.line, GENERATOR_CONTROL, 0);
        generator_put(bus, stimulus.lines[i].setup.line, GENERATOR_STORM_PERIOD, 0);
    }
}

void fabric_start(void)
{
    if (cpu_is_master() && stimulus.line_count != 0) {
        INFO("RTM: reading the interrupt generator; a hang here means that no bitstream is "
             "loaded\n");
        registers = (void *)mem_alloc_map_dev(&cpu()->as, SEC_HYP_GLOBAL, INVALID_VA,
                                              GENERATOR_BASE, GENERATOR_LINES);
        if (registers[GENERATOR_ID / 4] != GENERATOR_IDENTITY) {
            ERROR("RTM: the bitstream has no interrupt generator at 0x%x\n", GENERATOR_BASE);
        }
    }
    cpu_sync_barrier(&cpu_glb_sync);
}

void fabric_write(void *context, uint32_t offset, uint32_t value)
{
    (void)context;
    registers[offset / 4] = value;
}

uint64_t fabric_cycles_at(uint64_t ticks)
{
    if (registers == NULL)
        return 0;
    uint64_t high, cycles, now_ticks;
    do {
        high = registers[GENERATOR_NOW_HI / 4];
        now_ticks = el2_ticks();
        cycles = high << 32 | registers[GENERATOR_NOW_LO / 4];
    } while (registers[GENERATOR_NOW_HI / 4] != high);
    return cycles + el2_scale(ticks - now_ticks, stimulus.generator_hz, bao_rtm.counter_hz);
}

uint64_t fabric_advance(void)
{
    return EL2_NEVER;
}
