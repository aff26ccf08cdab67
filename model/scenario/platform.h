/* The board as data: every parameter of a platform file, in whole base units. */
#ifndef IRQSIM_SCENARIO_PLATFORM_H
#define IRQSIM_SCENARIO_PLATFORM_H

#include <stdint.h>

/* Each row of the two lists is PARAMETER(field, key, unit, least, most, meaning), the limits in
 * the unit that the field holds. */
enum parameter_unit {
    UNIT_COUNT,
    UNIT_BYTES,
    UNIT_HZ,
    UNIT_PS,
    UNIT_MILLICYCLES, /* written as core cycles, such as 0.64cycles */
    UNIT_FLAG,        /* true or false */
    UNIT_REPLACEMENT, /* enum replacement: random or lru */
};

enum replacement {
    REPLACEMENT_RANDOM,
    REPLACEMENT_LRU,
};

/* Plain values, so it may be copied. */
struct platform {
#define PARAMETER(field, key, unit, least, most, meaning) uint64_t field;
#include "scenario/platform_hardware.def"
#include "scenario/platform_interrupts.def"
#undef PARAMETER
};

#endif
