/* One core's PMU as a SystemC module. A platform either tells it of events with `count`, or keeps
 * the totals itself, passes a source, and calls `poll` when a watch is reached. */
#ifndef IRQSIM_SYSTEMC_MODULES_PMU_MODULE_H
#define IRQSIM_SYSTEMC_MODULES_PMU_MODULE_H

#include "soc/pmu/pmu.h"
#include "systemc/modules/system_register_module.h"
#include "systemc/modules/wires.h"

namespace irqsim
{

class pmu_module : public system_register_module
{
public:
    wire_out irq{"irq"};

    pmu_module(const sc_core::sc_module_name &name, pmu_source source)
        : system_register_module(name)
    {
        pmu_reset(&state_, source);
        driver_.add(irq);
    }

    explicit pmu_module(const sc_core::sc_module_name &name)
        : pmu_module(name, {this, own_total, no_watch})
    {
    }

    void count(counter event, level at, uint64_t amount)
    {
        totals_[event][at] += amount;
        poll();
    }

    void poll()
    {
        pmu_poll(&state_);
        driver_.drive(pmu_interrupt(&state_));
    }

private:
    static uint64_t own_total(void *context, counter event, level at)
    {
        return static_cast<pmu_module *>(context)->totals_[event][at];
    }

    static void no_watch(void *, unsigned, counter, unsigned, uint64_t)
    {
    }

    bool read(level from, unsigned reg, uint64_t &value) override
    {
        bool done = pmu_read(&state_, from, reg, &value);
        driver_.drive(pmu_interrupt(&state_));
        return done;
    }

    bool write(level from, unsigned reg, uint64_t value) override
    {
        bool done = pmu_write(&state_, from, reg, value);
        driver_.drive(pmu_interrupt(&state_));
        return done;
    }

    wire_driver driver_{"driver"};
    uint64_t totals_[COUNTER_KINDS][LEVELS] = {};
    pmu state_;
};

} // namespace irqsim

#endif
