/* The cluster's port, with a channel each way, and its limit on outstanding writes. */
#ifndef IRQSIM_SOC_MEMORY_BUS_H
#define IRQSIM_SOC_MEMORY_BUS_H

#include "soc/memory/dram.h"
#include "soc/memory/window.h"

enum {
    BEATS_PER_LINE = 4, /* 128 bits each */
};

struct bus {
    uint64_t read_free_ps;
    uint64_t write_free_ps;
    uint64_t answered_ps; /* the last write of the window */
    uint64_t read_line_ps;
    uint64_t write_line_ps;
    uint64_t latency_ps;
    struct dram dram;
    struct window writes;
};

void bus_init(struct bus *bus, const struct platform *platform);

/* When the line is back in the cluster. */
HOT uint64_t bus_read(struct bus *bus, uint32_t line, uint64_t time_ps)
{
    time_ps = later(time_ps, bus->read_free_ps);
    bus->read_free_ps = time_ps + bus->read_line_ps;
    return dram_read(&bus->dram, line, time_ps) + bus->latency_ps;
}

/* Returns when the port has taken the line. A write that a store causes also needs a place among
 * the outstanding ones, which are answered in order. One that a load or a fetch causes goes ahead
 * of those, and holds up its core only through the bank that it books. */
HOT uint64_t bus_write(struct bus *bus, uint32_t line, uint64_t time_ps, unsigned source)
{
    time_ps = later(time_ps, bus->write_free_ps);
    bus->write_free_ps = time_ps + bus->write_line_ps;
    bool opens_row = dram_write(&bus->dram, line, time_ps, source);
    if (source == NOT_A_STORE)
        return time_ps;
    time_ps = later(time_ps, window_opens_ps(&bus->writes));
    bus->answered_ps = later(time_ps, bus->answered_ps) + (opens_row ? bus->dram.write_wait_ps : 0);
    window_add(&bus->writes, bus->answered_ps);
    return time_ps;
}

#endif
