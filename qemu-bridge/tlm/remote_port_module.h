/* Remote-port as a SystemC module: the peer's accesses and wires come out as TLM-2.0 transactions
 * and signals, and ours go to the peer.
 *
 * The peer leads. Before each of its requests the kernel catches up with the request's time, and
 * the wires that it changes reach the peer before its response. While the module waits for the
 * peer, the kernel stands still. When the conversation ends, the module pauses the kernel. */
#ifndef IRQSIM_TLM_REMOTE_PORT_MODULE_H
#define IRQSIM_TLM_REMOTE_PORT_MODULE_H

#include <algorithm>
#include <deque>
#include <functional>
#include <sysc/kernel/sc_dynamic_processes.h>
#include <systemc>
#include <tlm_utils/simple_initiator_socket.h>
#include <tlm_utils/simple_target_socket.h>
#include <unistd.h>
#include <utility>

extern "C" {
#include "qemu-bridge/remote-port/endpoint.h"
}

namespace irqsim
{

class remote_port_module : public sc_core::sc_module
{
public:
    using initiator_socket = tlm_utils::simple_initiator_socket<remote_port_module>;
    using target_socket = tlm_utils::simple_target_socket_tagged<remote_port_module>;

    enum class ending {
        none,
        time_is_up,
        stopped, /* by on_served */
        peer_left,
        failed,
    };

    /* All are optional. on_served comes after each packet, and ends the conversation with false. */
    std::function<bool()> on_served;
    std::function<void(const rp_packet &request, rp_status status)> on_refused;
    std::function<void(bool sent, const uint8_t *bytes, size_t size_bytes)> on_packet;

    SC_HAS_PROCESS(remote_port_module);

    /* Takes over a connected socket. The kernel goes no further than `until_ns`. */
    remote_port_module(const sc_core::sc_module_name &name, int socket, int silence_ms,
                       uint64_t until_ns)
        : sc_module(name), socket_(socket), silence_ms_(silence_ms),
          until_ns_(std::min(until_ns, (UINT64_MAX - 1) / units_per_ns()))
    {
        SC_THREAD(converse);
        set_stack_size(stack_bytes);
    }

    ~remote_port_module() override
    {
        if (endpoint_)
            rp_close(endpoint_);
        else if (socket_ >= 0)
            close(socket_);
    }

    /* The peer's accesses to a window of one of its devices, with addresses that count from the
     * base. An access that is in no window gets a decode error. */
    initiator_socket &from_peer(uint32_t device, uint64_t base, uint64_t size_bytes)
    {
        return windows_.emplace_back(device, base, size_bytes).socket;
    }

    /* Our accesses to one of the peer's devices, such as DMA to its memory. */
    target_socket &to_peer(uint32_t device)
    {
        target_socket &socket = targets_.emplace_back(sc_core::sc_gen_unique_name("to_peer"));
        socket.register_b_transport(this, &remote_port_module::request, static_cast<int>(device));
        return socket;
    }

    /* Updates of the peer's other wires are ignored. */
    void wire_from_peer(uint32_t device, uint32_t line, sc_core::sc_signal_inout_if<bool> &signal)
    {
        wires_.push_back({device, line, &signal});
    }

    void wire_to_peer(uint32_t device, uint32_t line, const sc_core::sc_signal_in_if<bool> &signal)
    {
        sc_core::sc_spawn_options options;
        options.spawn_method();
        options.dont_initialize();
        options.set_sensitivity(&signal.value_changed_event());
        /* Not posted: QEMU may get to a posted update only after its guest has gone on. */
        auto update = [this, device, line, &signal] {
            rp_packet packet{};
            packet.command = RP_INTERRUPT;
            packet.wire = {0, line, signal.read()};
            ask(device, packet, nullptr);
        };
        sc_core::sc_spawn(update, nullptr, &options);
    }

    /* After the end, from outside the kernel: serves one more packet while time stands still. */
    bool linger()
    {
        return endpoint_ && rp_serve(endpoint_, &fault_);
    }

    ending how_it_ended() const
    {
        return ending_;
    }

    /* For peer_left and failed. */
    const struct fault &fault() const
    {
        return fault_;
    }

    uint64_t now_ns() const
    {
        return sc_core::sc_time_stamp().value() / units_per_ns();
    }

private:
    static constexpr size_t stack_bytes = 1 << 20;

    struct window {
        window(uint32_t on_device, uint64_t from, uint64_t bytes)
            : device(on_device), base(from), size_bytes(bytes)
        {
        }

        uint32_t device;
        uint64_t base;
        uint64_t size_bytes;
        initiator_socket socket{sc_core::sc_gen_unique_name("from_peer")};
    };

    struct wire {
        uint32_t device;
        uint32_t line;
        sc_core::sc_signal_inout_if<bool> *signal;
    };

    static uint64_t units_per_ns()
    {
        return sc_core::sc_time(1, sc_core::SC_NS).value();
    }

    static remote_port_module &of(void *context)
    {
        return *static_cast<remote_port_module *>(context);
    }

    void start_of_simulation() override
    {
        rp_handlers handlers{
            this,
            [](void *self, const rp_packet *request, uint8_t *read_data) {
                return of(self).access(*request, read_data);
            },
            [](void *self, const rp_packet *request) { of(self).set_wire(*request); },
            [](void *self, const rp_packet *request) {
                of(self).catch_up(request->time_ns);
                return request->time_ns;
            },
            [](void *self, bool sent, const uint8_t *bytes, size_t size_bytes) {
                if (of(self).on_packet)
                    of(self).on_packet(sent, bytes, size_bytes);
            }};
        rp_options options{};
        options.capabilities = RP_CAN_EXTEND | RP_CAN_ENABLE_BYTES | RP_CAN_ANSWER_WIRES;
        options.silence_ms = silence_ms_;
        options.handlers = handlers;
        endpoint_ = rp_open(std::exchange(socket_, -1), &options, &fault_);
    }

    void converse()
    {
        while (ending_ == ending::none) {
            if (!endpoint_ || !rp_serve(endpoint_, &fault_))
                ending_ = endpoint_ && rp_peer_left(endpoint_) ? ending::peer_left : ending::failed;
            else if (on_served && !on_served())
                ending_ = ending::stopped;
            else if (now_ns() >= until_ns_)
                ending_ = ending::time_is_up;
        }
        sc_core::sc_pause();
    }

    /* A request can also arrive nested in one of ours. Only the module's own thread may wait. */
    void catch_up(uint64_t time_ns)
    {
        if (requests_ > 0 || ending_ != ending::none)
            return;
        time_ns = std::min(time_ns, until_ns_);
        if (time_ns > now_ns())
            wait(sc_core::sc_time::from_value(time_ns * units_per_ns()) - sc_core::sc_time_stamp());
        while (sc_core::sc_pending_activity_at_current_time())
            wait(sc_core::SC_ZERO_TIME);
    }

    void set_wire(const rp_packet &request)
    {
        catch_up(request.time_ns);
        for (const wire &each : wires_)
            if (each.device == request.device && each.line == request.wire.line)
                each.signal->write(request.wire.level != 0);
        catch_up(0);
    }

    rp_status access(const rp_packet &request, uint8_t *read_data)
    {
        catch_up(request.time_ns);
        rp_status status = RP_DECODE_ERROR;
        for (window &each : windows_)
            if (each.device == request.device && request.bus.address - each.base < each.size_bytes)
                status = transport(each, request.bus, read_data);
        if (status != RP_OK && on_refused)
            on_refused(request, status);
        catch_up(0);
        return status;
    }

    /* QEMU takes no notice of how long an access took, so the target's delay is dropped. */
    static rp_status transport(window &to, const rp_bus &bus, uint8_t *read_data)
    {
        std::vector<uint8_t> written(bus.data, bus.data + (read_data ? 0 : bus.size_bytes));
        std::vector<uint8_t> enables(bus.enable_count);
        for (uint32_t i = 0; i < bus.enable_count; i++)
            enables[i] = bus.enables[i] ? TLM_BYTE_ENABLED : TLM_BYTE_DISABLED;

        tlm::tlm_generic_payload payload;
        payload.set_command(read_data ? tlm::TLM_READ_COMMAND : tlm::TLM_WRITE_COMMAND);
        payload.set_address(bus.address - to.base);
        payload.set_data_ptr(read_data ? read_data : written.data());
        payload.set_data_length(bus.size_bytes);
        payload.set_streaming_width(bus.stream_bytes);
        payload.set_byte_enable_ptr(enables.empty() ? nullptr : enables.data());
        payload.set_byte_enable_length(bus.enable_count);
        sc_core::sc_time delay;
        to.socket->b_transport(payload, delay);
        if (payload.get_response_status() == tlm::TLM_ADDRESS_ERROR_RESPONSE)
            return RP_DECODE_ERROR;
        return payload.is_response_ok() ? RP_OK : RP_BUS_ERROR;
    }

    bool ask(uint32_t device, rp_packet &packet, uint8_t *read_data)
    {
        packet.device = device;
        packet.time_ns = now_ns();
        requests_++;
        bool answered = endpoint_ && rp_request(endpoint_, &packet, read_data, &fault_);
        requests_--;
        return answered;
    }

    void request(int device, tlm::tlm_generic_payload &payload, sc_core::sc_time &)
    {
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
        if (payload.get_command() == tlm::TLM_IGNORE_COMMAND)
            return;
        rp_packet packet{};
        packet.command = payload.is_write() ? RP_WRITE : RP_READ;
        packet.bus = {};
        packet.bus.address = payload.get_address();
        packet.bus.size_bytes = payload.get_data_length();
        packet.bus.stream_bytes = payload.get_streaming_width();
        packet.bus.data = payload.is_write() ? payload.get_data_ptr() : nullptr;
        packet.bus.enables = payload.get_byte_enable_ptr();
        packet.bus.enable_count = packet.bus.enables ? payload.get_byte_enable_length() : 0;

        std::vector<uint8_t> read(payload.is_read() ? packet.bus.size_bytes : 0);
        bool answered = ask(static_cast<uint32_t>(device), packet, read.data());
        if (!answered || packet.bus.status == RP_BUS_ERROR)
            payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
        else if (packet.bus.status != RP_OK)
            payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
        for (uint32_t i = 0; i < read.size() && payload.is_response_ok(); i++)
            if (rp_byte_enabled(&packet.bus, i))
                payload.get_data_ptr()[i] = read[i];
    }

    int socket_;
    int silence_ms_;
    uint64_t until_ns_;
    rp_endpoint *endpoint_ = nullptr;
    ending ending_ = ending::none;
    struct fault fault_ {
    };
    unsigned requests_ = 0; /* of ours, waiting for the peer */
    std::deque<window> windows_;
    std::deque<target_socket> targets_;
    std::vector<wire> wires_;
};

} // namespace irqsim

#endif
