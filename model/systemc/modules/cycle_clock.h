/* A clock that never ticks: it converts between the kernel's time and a count of cycles. */
#ifndef IRQSIM_SYSTEMC_MODULES_CYCLE_CLOCK_H
#define IRQSIM_SYSTEMC_MODULES_CYCLE_CLOCK_H

#include <cstdint>
#include <numeric>
#include <systemc>

namespace irqsim
{

class cycle_clock
{
public:
    explicit cycle_clock(uint64_t frequency_hz)
    {
        sc_assert(frequency_hz > 0);
        uint64_t units_per_second = sc_core::sc_time(1, sc_core::SC_SEC).value();
        uint64_t common = std::gcd(units_per_second, frequency_hz);
        units_ = units_per_second / common;
        cycles_ = frequency_hz / common;
    }

    /* The whole cycles that have passed. */
    uint64_t now() const
    {
        uint64_t time = sc_core::sc_time_stamp().value();
        return cycles_ == 1 ? time / units_ : static_cast<uint64_t>(wide{time} * cycles_ / units_);
    }

    /* Has the event fire when a later cycle starts, and not before, nor at all if time ends first.
     */
    void wake_at(sc_core::sc_event &event, uint64_t cycle) const
    {
        wide time = wide{cycle} * units_;
        if (cycles_ != 1)
            time = (time + cycles_ - 1) / cycles_;
        event.cancel();
        if (time < UINT64_MAX)
            event.notify(sc_core::sc_time::from_value(static_cast<uint64_t>(time) -
                                                      sc_core::sc_time_stamp().value()));
    }

private:
    __extension__ typedef unsigned __int128 wide;

    /* So many units of the kernel's time make exactly so many cycles. */
    uint64_t units_;
    uint64_t cycles_;
};

} // namespace irqsim

#endif
