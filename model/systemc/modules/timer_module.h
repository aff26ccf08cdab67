/* One core's generic timers as a SystemC module. The system counter is the kernel's time, so it is
 * the same for every core. */
#ifndef IRQSIM_SYSTEMC_MODULES_TIMER_MODULE_H
#define IRQSIM_SYSTEMC_MODULES_TIMER_MODULE_H

#include "soc/timer/timer.h"
#include "systemc/modules/cycle_clock.h"
#include "systemc/modules/system_register_module.h"
#include "systemc/modules/wires.h"

namespace irqsim
{

class timer_module : public system_register_module
{
public:
    sc_core::sc_vector<wire_out> irq{"irq", TIMER_KINDS}; /* by enum timer_kind; levels */

    SC_HAS_PROCESS(timer_module);

    timer_module(const sc_core::sc_module_name &name, uint32_t frequency_hz)
        : system_register_module(name), clock_(frequency_hz)
    {
        timers_reset(&state_, frequency_hz);
        driver_.add(irq);
        SC_METHOD(update);
        sensitive << edge_;
        dont_initialize();
    }

private:
    void update()
    {
        uint64_t count = clock_.now();
        driver_.drive(timers_outputs(&state_, count));
        uint64_t next = timers_next_edge(&state_, count);
        if (next != next_edge_)
            clock_.wake_at(edge_, next);
        next_edge_ = next;
    }

    bool read(level from, unsigned reg, uint64_t &value) override
    {
        return timers_read(&state_, clock_.now(), from, reg, &value);
    }

    bool write(level from, unsigned reg, uint64_t value) override
    {
        bool done = timers_write(&state_, clock_.now(), from, reg, value);
        update();
        return done;
    }

    cycle_clock clock_;
    wire_driver driver_{"driver"};
    sc_core::sc_event edge_;
    uint64_t next_edge_ = UINT64_MAX;
    timers state_;
};

} // namespace irqsim

#endif
