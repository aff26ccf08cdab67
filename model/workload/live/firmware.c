/* The calls of Arm's PSCI (DEN 0022) that start and stop a VM's CPUs. They take no time. */
#include "workload/live/state.h"

enum {
    PSCI_VERSION = 0x00,
    PSCI_CPU_OFF = 0x02,
    PSCI_CPU_ON = 0x03,
    PSCI_AFFINITY_INFO = 0x04,
    PSCI_SYSTEM_OFF = 0x08,

    VERSION_0_2 = 2,
    NOT_SUPPORTED = -1,
    INVALID_PARAMETERS = -2,
    ALREADY_ON = -4,
    AFFINITY_MASK = 0xffffff,
};

#define FIRST_FUNCTION 0x84000000U
#define CALL_64_BIT 0x40000000U

bool firmware_call(struct live *live, struct vcpu *vcpu, const struct guest_view *view,
                   struct fault *fault)
{
    const uint64_t *x = vcpu->area->frame.x;
    uint32_t function = ((uint32_t)x[0] & ~CALL_64_BIT) - FIRST_FUNCTION;
    uint64_t index = x[1] & AFFINITY_MASK;
    struct vcpu *target = index < live->vcpu_count ? &live->vcpus[index] : NULL;
    int result = NOT_SUPPORTED;
    if (function == PSCI_VERSION)
        result = VERSION_0_2;
    else if (function == PSCI_CPU_OFF)
        flow_power_off(vcpu);
    else if (function == PSCI_SYSTEM_OFF)
        live->powered_off = true;
    else if (function == PSCI_AFFINITY_INFO)
        result = target ? target->phase == PHASE_OFF : INVALID_PARAMETERS;
    else if (function == PSCI_CPU_ON && (!target || target->phase != PHASE_OFF))
        result = target ? ALREADY_ON : INVALID_PARAMETERS;
    else if (function == PSCI_CPU_ON) /* its first batch comes before the caller's next */
        return flow_start(live, target, x[2], x[3], fault) && flow_await(live, target, view, fault);
    vcpu->result = (uint64_t)result;
    return true;
}
