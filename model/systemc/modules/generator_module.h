/* The interrupt generator as a SystemC module. Addresses count from its base. It wakes for its
 * edges, not for each cycle. */
#ifndef IRQSIM_SYSTEMC_MODULES_GENERATOR_MODULE_H
#define IRQSIM_SYSTEMC_MODULES_GENERATOR_MODULE_H

#include "systemc/modules/cycle_clock.h"
#include "systemc/modules/generator_logic.h"
#include "systemc/modules/register_socket.h"
#include "systemc/modules/wires.h"

#include <algorithm>
#include <functional>
#include <memory>

namespace irqsim
{

class generator_module : public sc_core::sc_module, private register_target
{
public:
    register_socket socket{"socket"};
    sc_core::sc_vector<wire_out> irq{"irq", GENERATOR_LINES};

    /* Told of each set of lines that fires, before the wires change. A level that is high already
     * shows no other sign of it. It must not use the socket. */
    std::function<void(uint32_t lines)> on_fire;

    SC_HAS_PROCESS(generator_module);

    generator_module(const sc_core::sc_module_name &name, uint64_t frequency_hz,
                     std::unique_ptr<generator_logic> logic = std::make_unique<generator_twin>())
        : sc_module(name), clock_(frequency_hz), logic_(std::move(logic))
    {
        socket.serve(*this, 0);
        driver_.add(irq);
        SC_METHOD(wake);
        sensitive << edge_;
    }

private:
    void wake()
    {
        catch_up();
        planned_cycle_ = logic_->next_cycle();
        clock_.wake_at(edge_, planned_cycle_);
    }

    /* An access comes after the cycle that starts at the same time, whichever process runs first.
     */
    void catch_up()
    {
        for (uint64_t now = clock_.now(); cycle_ < now;) {
            cycle_ = std::min(now, logic_->next_cycle());
            uint32_t fired = logic_->advance(cycle_);
            if (fired && on_fire)
                on_fire(fired);
            driver_.drive(logic_->outputs());
        }
    }

    tlm::tlm_response_status access(register_access &access) override
    {
        if (access.size_bytes != 4)
            return tlm::TLM_BURST_ERROR_RESPONSE;
        if (access.address >= GENERATOR_LINES * GENERATOR_PAGE_BYTES)
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        catch_up();
        auto offset = static_cast<uint32_t>(access.address);
        auto value = static_cast<uint32_t>(access.value);
        if (!(access.writes ? logic_->write(offset, value) : logic_->read(offset, value)))
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        access.value = value;
        if (access.writes) {
            driver_.drive(logic_->outputs());
            if (planned_cycle_ > cycle_ && planned_cycle_ != logic_->next_cycle())
                wake();
        }
        return tlm::TLM_OK_RESPONSE;
    }

    cycle_clock clock_;
    std::unique_ptr<generator_logic> logic_;
    wire_driver driver_{"driver"};
    sc_core::sc_event edge_;
    uint64_t cycle_ = 0;
    uint64_t planned_cycle_ = 0; /* if it is not ahead, wake is about to run */
};

} // namespace irqsim

#endif
