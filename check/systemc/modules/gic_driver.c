#include "gic_driver.h"

uint32_t get(unsigned cpu, uint32_t address)
{
    return (uint32_t)bench_read(PORT_GIC + cpu, address, 4);
}

void put(unsigned cpu, uint32_t address, uint32_t value)
{
    bench_write(PORT_GIC + cpu, address, 4, value);
}

bool get_bit(unsigned cpu, uint32_t array, unsigned id)
{
    return get(cpu, GICD + array + id / 32 * 4) >> id % 32 & 1;
}

void put_bit(unsigned cpu, uint32_t array, unsigned id)
{
    put(cpu, GICD + array + id / 32 * 4, 1u << id % 32);
}

void start_gic(void)
{
    bench_start((struct bench_options){0});
    put(0, GICD + GICD_CTLR, GIC_CTLR_ENABLE_GRP0);
    for (unsigned cpu = 0; cpu < GIC_CPUS; cpu++) {
        put(cpu, GICC + GICC_PMR, 0xff);
        put(cpu, GICC + GICC_CTLR, GIC_CTLR_ENABLE_GRP0);
        put(cpu, GICH + GICH_HCR, GICH_HCR_EN);
        put(cpu, GICV + GICC_PMR, 0xff);
        put(cpu, GICV + GICC_CTLR, GIC_CTLR_ENABLE_GRP0);
    }
}

void set_up(unsigned cpu, unsigned id, enum trigger trigger, unsigned priority)
{
    uint32_t icfgr = GICD + GICD_ICFGR + id / 16 * 4;
    put(cpu, icfgr, get(cpu, icfgr) | (trigger == EDGE ? 2u << id % 16 * 2 : 0));
    bench_write(PORT_GIC + cpu, GICD + GICD_IPRIORITYR + id, 1, priority);
    bench_write(PORT_GIC + cpu, GICD + GICD_ITARGETSR + id, 1, 1u << cpu);
    put_bit(cpu, GICD_ISENABLER, id);
}

void pulse(unsigned id)
{
    bench_set_input(0, id, true);
    bench_set_input(0, id, false);
}

bool signalled(enum gic_output output, unsigned cpu)
{
    return bench_wires(WIRES_GIC) & gic_output_bit(output, cpu);
}
