/* A TLM-2.0 target socket in front of a block of registers. It checks each transaction, so that a
 * device sees only whole accesses. Accesses take no time and act at the kernel's time. */
#ifndef IRQSIM_SYSTEMC_MODULES_REGISTER_SOCKET_H
#define IRQSIM_SYSTEMC_MODULES_REGISTER_SOCKET_H

#include <cstdint>
#include <cstring>
#include <systemc>
#include <tlm>

namespace irqsim
{

struct register_access {
    unsigned socket; /* which of the device's sockets it came by */
    uint64_t address;
    unsigned size_bytes; /* 1, 2, 4 or 8, and the address is a multiple of it */
    bool writes;
    bool debug; /* a debug read must change nothing */
    uint64_t value;
};

class register_target
{
public:
    virtual tlm::tlm_response_status access(register_access &access) = 0;

protected:
    ~register_target() = default;
};

/* It may be left unbound. */
class register_socket : public tlm::tlm_target_socket<32, tlm::tlm_base_protocol_types, 1,
                                                      sc_core::SC_ZERO_OR_MORE_BOUND>
{
public:
    explicit register_socket(const char *name) : tlm_target_socket(name)
    {
        bind(transport_);
    }

    void serve(register_target &target, unsigned index)
    {
        transport_.target = &target;
        transport_.index = index;
    }

private:
    struct transport final : tlm::tlm_fw_transport_if<> {
        register_target *target = nullptr;
        unsigned index = 0;

        void b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &) override
        {
            payload.set_response_status(checked(payload));
        }

        tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload &payload, tlm::tlm_phase &,
                                           sc_core::sc_time &delay) override
        {
            b_transport(payload, delay);
            return tlm::TLM_COMPLETED;
        }

        bool get_direct_mem_ptr(tlm::tlm_generic_payload &, tlm::tlm_dmi &) override
        {
            return false;
        }

        unsigned transport_dbg(tlm::tlm_generic_payload &payload) override
        {
            bool done = payload.get_command() != tlm::TLM_IGNORE_COMMAND &&
                        carry_out(payload, true) == tlm::TLM_OK_RESPONSE;
            return done ? payload.get_data_length() : 0;
        }

        tlm::tlm_response_status checked(tlm::tlm_generic_payload &payload)
        {
            if (payload.get_command() == tlm::TLM_IGNORE_COMMAND)
                return tlm::TLM_OK_RESPONSE;
            if (payload.get_streaming_width() < payload.get_data_length())
                return tlm::TLM_BURST_ERROR_RESPONSE;
            if (const unsigned char *enables = payload.get_byte_enable_ptr())
                for (unsigned i = 0; i < payload.get_byte_enable_length(); i++)
                    if (enables[i] != TLM_BYTE_ENABLED)
                        return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
            return carry_out(payload, false);
        }

        tlm::tlm_response_status carry_out(tlm::tlm_generic_payload &payload, bool debug)
        {
            unsigned size = payload.get_data_length();
            if (size != 4 && size != 8 && size != 1 && size != 2)
                return tlm::TLM_BURST_ERROR_RESPONSE;
            if (payload.get_address() & (size - 1))
                return tlm::TLM_ADDRESS_ERROR_RESPONSE;
            register_access access{index, payload.get_address(), size, payload.is_write(), debug,
                                   0};
            if (access.writes)
                copy(&access.value, payload.get_data_ptr(), size);
            tlm::tlm_response_status status = target->access(access);
            if (!access.writes && status == tlm::TLM_OK_RESPONSE)
                copy(payload.get_data_ptr(), &access.value, size);
            return status;
        }

        /* A constant size makes the usual case one move and no call. */
        static void copy(void *to, const void *from, unsigned size_bytes)
        {
            static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__);
            if (size_bytes == 4)
                std::memcpy(to, from, 4);
            else
                std::memcpy(to, from, size_bytes);
        }
    } transport_;
};

} // namespace irqsim

#endif
