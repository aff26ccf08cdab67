/* A SystemC bench with one of each device, reached only through sockets and wires. It lets the
 * tests be C. Each call runs the kernel until the wires have settled. */
#ifndef IRQSIM_CHECK_BENCH_H
#define IRQSIM_CHECK_BENCH_H

#include "support/support.h"

#include <stdbool.h>
#include <stdint.h>

G_BEGIN_DECLS

#include "base/counter.h"

enum port {
    PORT_GIC, /* plus the CPU */
    PORT_PMU_EL1 = 4,
    PORT_PMU_EL2,
    PORT_TIMER_EL1,
    PORT_TIMER_EL2,
    PORT_GENERATOR,
    PORTS,
};

enum wires {
    WIRES_GIC, /* by gic_output_bit */
    WIRES_PMU,
    WIRES_TIMER,
    WIRES_GENERATOR,
    WIRE_SETS,
};

enum response {
    RESPONSE_OK,
    RESPONSE_ADDRESS_ERROR,
    RESPONSE_BURST_ERROR,
    RESPONSE_BYTE_ENABLE_ERROR,
    RESPONSE_OTHER,
};

struct transaction {
    enum port port;
    uint64_t address;
    unsigned size_bytes;
    bool writes;
    bool debug;
    bool skips_a_byte;
    uint64_t value;
};

struct bench_options {
    bool verilog;
    bool small_gic_pages;
    uint32_t timer_hz; /* 0 for 100 MHz, which the generator always has */
};

/* Once in a test, before the rest. */
void bench_start(struct bench_options options);
bool bench_has_verilog(void);

enum response bench_transport(struct transaction *transaction);

/* The test fails if these are refused. */
uint64_t bench_read(enum port port, uint64_t address, unsigned size_bytes);
void bench_write(enum port port, uint64_t address, unsigned size_bytes, uint64_t value);

void bench_set_input(unsigned cpu, unsigned id, bool high);
void bench_count(enum counter event, enum level level, uint64_t amount);
uint32_t bench_wires(enum wires wires);

/* Includes what happens at that time. */
void bench_run_to(uint64_t time_ns);
uint64_t bench_delta_cycles(void);

/* The times at which a line of the generator has risen, in ns, each followed by a space. */
const char *bench_rises(unsigned line);

G_END_DECLS

#endif
