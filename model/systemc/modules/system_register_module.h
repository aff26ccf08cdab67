/* A part of a core that MRS and MSR reach, with a socket for each exception level. An access is 8
 * bytes at 8 times the register's number. Where the instruction would be undefined, or trap to
 * EL2, the response is an address error. */
#ifndef IRQSIM_SYSTEMC_MODULES_SYSTEM_REGISTER_MODULE_H
#define IRQSIM_SYSTEMC_MODULES_SYSTEM_REGISTER_MODULE_H

#include "soc/system_register.h"
#include "systemc/modules/register_socket.h"

extern "C" {
#include "base/counter.h"
}

namespace irqsim
{

class system_register_module : public sc_core::sc_module, private register_target
{
public:
    register_socket el1{"el1"};
    register_socket el2{"el2"};

    static uint64_t address_of(unsigned reg)
    {
        return uint64_t{reg} * SYSTEM_REGISTER_BYTES;
    }

protected:
    explicit system_register_module(const sc_core::sc_module_name &name) : sc_module(name)
    {
        el1.serve(*this, LEVEL_GUEST);
        el2.serve(*this, LEVEL_HYPERVISOR);
    }

private:
    virtual bool read(level from, unsigned reg, uint64_t &value) = 0;
    virtual bool write(level from, unsigned reg, uint64_t value) = 0;

    tlm::tlm_response_status access(register_access &access) override
    {
        if (access.size_bytes != SYSTEM_REGISTER_BYTES)
            return tlm::TLM_BURST_ERROR_RESPONSE;
        if (access.address > address_of(SYSTEM_REGISTER(3, 7, 15, 15, 7)))
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        auto from = static_cast<level>(access.socket);
        auto reg = static_cast<unsigned>(access.address / SYSTEM_REGISTER_BYTES);
        bool done = access.writes ? write(from, reg, access.value) : read(from, reg, access.value);
        return done ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE;
    }
};

} // namespace irqsim

#endif
