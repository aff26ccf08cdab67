/* The ZynqMP's addresses (UG1085), for the devices that the model has. */
#include "soc/generator/registers.h"
#include "soc/gic/registers.h"
#include "soc/pmu/registers.h"
#include "soc/timer/timer.h"
#include "workload/live/state.h"

#define GIC_BASE UINT64_C(0xf9000000)

enum {
    GIC_WINDOW_BYTES = 0x10000, /* each of the GIC's pages repeats through one */
    FIRST_TIMER_REGISTER = CNTFRQ_EL0,
    FIRST_PMU_REGISTER = PMEVCNTR0_EL0,
};

/* The timers have CRn 14 up to CRm 7. The rest of what traps is the PMU's, or nobody's. */
static enum device device_of_register(uint32_t number)
{
    uint32_t in_el0 = number | SYSTEM_REGISTER(0, 3, 0, 0, 0);
    return in_el0 >= FIRST_TIMER_REGISTER && in_el0 < FIRST_PMU_REGISTER ? DEVICE_TIMER
                                                                         : DEVICE_PMU;
}

static bool decode_gic(const struct live *live, uint64_t offset, struct register_access *access)
{
    uint64_t window = offset / GIC_WINDOW_BYTES;
    /* Bao maps the virtual interface's two pages one after the other. */
    bool second_page = window == GIC_CPU_INTERFACE + 1 ||
                       (live->scenario->has_hypervisor && window == GIC_CPU_INTERFACE &&
                        offset % GIC_WINDOW_BYTES / PAGE_BYTES == 1);
    access->device = window == GIC_DISTRIBUTOR ? DEVICE_DISTRIBUTOR : DEVICE_CPU_INTERFACE;
    access->offset = (uint32_t)(offset % PAGE_BYTES) + (second_page ? GICC_DIR : 0);
    return window >= GIC_DISTRIBUTOR && window < GIC_VIRTUAL_CONTROL;
}

bool address_decode(const struct live *live, const struct stop *stop,
                    struct register_access *access)
{
    *access = (struct register_access){.size_bytes = stop->size_bytes, .value = stop->value};
    if (stop->device == LINK_SYSTEM_REGISTERS) {
        access->offset = (uint32_t)(stop->address / SYSTEM_REGISTER_BYTES);
        access->device = device_of_register(access->offset);
        return true;
    }
    if (stop->address - GENERATOR_BASE < GENERATOR_LINES * GENERATOR_PAGE_BYTES) {
        access->device = DEVICE_GENERATOR;
        access->offset = (uint32_t)(stop->address - GENERATOR_BASE);
        return true;
    }
    return decode_gic(live, stop->address - GIC_BASE, access);
}
