#include "soc/memory/bus.h"

#include "base/limits.h"

void bus_init(struct bus *bus, const struct platform *platform)
{
    uint64_t line_ps = BEATS_PER_LINE * PS_PER_S / platform->bus_hz;
    *bus = (struct bus){
        .read_line_ps = line_ps,
        .write_line_ps = line_ps + platform->bus_write_gap_ps,
        .latency_ps = platform->bus_latency_ps,
        .writes.size = (unsigned)platform->bus_writes,
    };
    dram_init(&bus->dram, platform);
}
