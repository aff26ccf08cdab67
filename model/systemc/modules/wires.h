/* Interrupt wires, active high. Any of them may be left unbound. */
#ifndef IRQSIM_SYSTEMC_MODULES_WIRES_H
#define IRQSIM_SYSTEMC_MODULES_WIRES_H

#include <cstdint>
#include <systemc>
#include <vector>

namespace irqsim
{

using wire_in = sc_core::sc_port<sc_core::sc_signal_in_if<bool>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
using wire_out =
    sc_core::sc_port<sc_core::sc_signal_inout_if<bool>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

/* Drives up to 32 outputs from a set of levels. A signal allows one writer, but any process may
 * call a device, so the writing is left to a process of this module's, and only for changes. */
class wire_driver : public sc_core::sc_module
{
public:
    SC_HAS_PROCESS(wire_driver);

    explicit wire_driver(const sc_core::sc_module_name &name) : sc_module(name)
    {
        SC_METHOD(write_changes);
        sensitive << changed_;
    }

    /* Each wire takes the next bit. */
    void add(wire_out &wire)
    {
        wires_.push_back(&wire);
    }

    void add(sc_core::sc_vector<wire_out> &wires)
    {
        for (wire_out &wire : wires)
            add(wire);
    }

    void drive(uint32_t levels)
    {
        if (levels == wanted_)
            return;
        wanted_ = levels;
        if (!started_)
            return;
        if (simcontext()->evaluation_phase() && sc_core::sc_get_status() == sc_core::SC_RUNNING)
            changed_.notify();
        else
            changed_.notify(sc_core::SC_ZERO_TIME);
    }

private:
    void write_changes()
    {
        started_ = true;
        for (uint32_t left = wanted_ ^ written_; left; left &= left - 1) {
            auto bit = static_cast<unsigned>(__builtin_ctz(left));
            wire_out &wire = *wires_[bit];
            if (wire.size() > 0)
                wire->write(wanted_ >> bit & 1);
        }
        written_ = wanted_;
    }

    std::vector<wire_out *> wires_;
    sc_core::sc_event changed_;
    uint32_t wanted_ = 0;
    uint32_t written_ = 0;
    bool started_ = false;
};

} // namespace irqsim

#endif
