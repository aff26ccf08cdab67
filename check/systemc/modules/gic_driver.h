/* The bench's GIC as a driver on a ZynqMP sees it. */
#ifndef IRQSIM_CHECK_GIC_DRIVER_H
#define IRQSIM_CHECK_GIC_DRIVER_H

#include "bench.h"
#include "soc/gic/gic.h"

enum {
    GICD = 0x10000,
    GICC = 0x2f000, /* where Bao has them, so that DIR follows in the next 4 KiB */
    GICH = 0x40000,
    GICV = 0x6f000,
};

enum trigger {
    LEVEL,
    EDGE,
};

uint32_t get(unsigned cpu, uint32_t address);
void put(unsigned cpu, uint32_t address, uint32_t value);

/* For the distributor's arrays of a bit for each interrupt. */
bool get_bit(unsigned cpu, uint32_t array, unsigned id);
void put_bit(unsigned cpu, uint32_t array, unsigned id);

/* Starts the bench, with group 0 on and no priority masked in every interface. */
void start_gic(void);

/* Enables an interrupt for one CPU. */
void set_up(unsigned cpu, unsigned id, enum trigger trigger, unsigned priority);

void pulse(unsigned id);
bool signalled(enum gic_output output, unsigned cpu);

#define assert_reads(cpu, address, value) ck_assert_uint_eq(get(cpu, address), value)

#endif
