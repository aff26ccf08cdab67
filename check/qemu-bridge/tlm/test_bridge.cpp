/* The bridge between a small memory and a scripted peer. The peer's packets are all in the socket
 * before the kernel starts, and the bridge's are read once it has paused. */
#include "qemu-bridge/tlm/remote_port_module.h"

#include <sys/socket.h>

/* Last, since Check's macros take names that SystemC uses. */
#include "support/support.h"

namespace
{

using namespace sc_core;
using ending = irqsim::remote_port_module::ending;

constexpr uint32_t bus_device = 9;
constexpr uint32_t dma_device = 2;
constexpr uint32_t wire_device = 12;
constexpr uint64_t base = 0xa0000000;
constexpr uint64_t raises_wire = 8;
constexpr uint64_t starts_dma = 9;
constexpr uint64_t is_broken = 10;

struct platform : sc_module {
    irqsim::remote_port_module bridge;
    tlm_utils::simple_target_socket<platform> target{"target"};
    tlm_utils::simple_initiator_socket<platform> dma{"dma"};
    sc_signal<bool> out{"out"};
    sc_signal<bool> in{"in"};
    uint8_t memory[8] = {};
    sc_time accessed;

    platform(const sc_module_name &name, int socket)
        : sc_module(name), bridge("bridge", socket, 50, 1000)
    {
        bridge.from_peer(bus_device, base, 16).bind(target);
        dma.bind(bridge.to_peer(dma_device));
        bridge.wire_to_peer(wire_device, 3, out);
        bridge.wire_from_peer(wire_device, 5, in);
        target.register_b_transport(this, &platform::access);
    }

    void access(tlm::tlm_generic_payload &payload, sc_time &delay)
    {
        uint64_t address = payload.get_address();
        accessed = sc_time_stamp();
        payload.set_response_status(address == is_broken ? tlm::TLM_GENERIC_ERROR_RESPONSE
                                                         : tlm::TLM_OK_RESPONSE);
        if (address == raises_wire)
            out.write(true);
        else if (address == starts_dma)
            dma->b_transport(payload, delay);
        else if (address < sizeof memory)
            copy(payload, memory + address);
    }

    static void copy(tlm::tlm_generic_payload &payload, uint8_t *bytes)
    {
        for (unsigned i = 0; i < payload.get_data_length(); i++)
            if (payload.is_read())
                payload.get_data_ptr()[i] = bytes[i];
            else if (!payload.get_byte_enable_ptr() ||
                     payload.get_byte_enable_ptr()[i % payload.get_byte_enable_length()] == 0xff)
                bytes[i] = payload.get_data_ptr()[i];
    }
};

int peer;
platform *ours;
uint8_t bytes[RP_MAX_PACKET_BYTES];
struct fault fault;

void start()
{
    int sockets[2];
    ck_assert_int_eq(socketpair(AF_UNIX, SOCK_STREAM, 0, sockets), 0);
    peer = sockets[0];
    ours = new platform("platform", sockets[1]);
}

void say(const rp_packet &packet)
{
    size_t size_bytes = rp_encode(&packet, bytes, &fault);
    ck_assert_msg(size_bytes > 0, "%s", fault.text);
    ck_assert_int_eq(write(peer, bytes, size_bytes), size_bytes);
}

rp_packet packet(rp_command command, uint32_t device, uint64_t time_ns)
{
    rp_packet made{};
    made.command = command;
    made.device = device;
    made.time_ns = time_ns;
    made.bus = {};
    return made;
}

rp_packet bus_access(rp_command command, uint64_t address, const char *data, uint64_t time_ns = 0)
{
    rp_packet made = packet(command, bus_device, time_ns);
    made.bus.address = address;
    made.bus.size_bytes = made.bus.stream_bytes = strlen(data);
    made.bus.data = reinterpret_cast<const uint8_t *>(data);
    return made;
}

rp_packet hear(rp_command command)
{
    rp_packet heard;
    ck_assert_int_eq(recv(peer, bytes, RP_HEADER_BYTES, MSG_DONTWAIT), RP_HEADER_BYTES);
    size_t size_bytes = rp_packet_size(bytes, &fault);
    recv(peer, bytes + RP_HEADER_BYTES, size_bytes - RP_HEADER_BYTES, MSG_DONTWAIT);
    ck_assert_msg(rp_decode(bytes, size_bytes, &heard, &fault), "%s", fault.text);
    ck_assert_int_eq(heard.command, command);
    return heard;
}

void run_until(ending expected)
{
    if (expected == ending::peer_left)
        shutdown(peer, SHUT_WR);
    sc_start();
    ck_assert_msg(ours->bridge.how_it_ended() == expected, "%s", ours->bridge.fault().text);
    hear(RP_HELLO);
}

} // namespace

/* After SystemC has switched stacks, LeakSanitizer no longer sees what Check keeps on the first. */
extern "C" const char *__lsan_default_suppressions() // NOLINT(bugprone-reserved-identifier)
{
    return "leak:emalloc\n";
}

START_TEST(an_access_reaches_its_window_at_its_time_with_its_byte_enables)
{
    const uint8_t enables[] = {1, 0};
    rp_packet sparse = bus_access(RP_WRITE, base + 2, "WXYZ");
    sparse.bus.attributes = RP_EXTENDED;
    sparse.bus.enables = enables;
    sparse.bus.enable_count = 2;
    start();
    say(bus_access(RP_WRITE, base, "abcdefgh"));
    say(sparse);
    say(bus_access(RP_READ, base + 1, "......", 250));
    run_until(ending::peer_left);
    hear(RP_WRITE);
    hear(RP_WRITE);
    ck_assert_mem_eq(hear(RP_READ).bus.data, "bWdYfg", 6);
    ck_assert(ours->accessed == sc_time(250, SC_NS));
}

START_TEST(every_refused_access_is_answered_with_its_error)
{
    rp_packet elsewhere = bus_access(RP_READ, base, ".");
    elsewhere.device++;
    start();
    say(bus_access(RP_READ, base - 1, "."));
    say(bus_access(RP_READ, base + 16, "."));
    say(elsewhere);
    say(bus_access(RP_READ, base + is_broken, "."));
    run_until(ending::peer_left);
    for (int i = 0; i < 3; i++)
        ck_assert_int_eq(hear(RP_READ).bus.status, RP_DECODE_ERROR);
    ck_assert_int_eq(hear(RP_READ).bus.status, RP_BUS_ERROR);
}

START_TEST(a_wire_goes_out_before_the_response_to_what_changed_it)
{
    start();
    say(bus_access(RP_WRITE, base + raises_wire, "."));
    run_until(ending::peer_left);
    rp_packet update = hear(RP_INTERRUPT);
    ck_assert(update.device == wire_device && update.wire.line == 3 && update.wire.level == 1);
    hear(RP_WRITE);
}

START_TEST(only_the_bound_wire_of_the_peer_moves_a_signal)
{
    rp_packet update = packet(RP_INTERRUPT, wire_device, 0);
    update.wire = {0, _i ? 5u : 6u, 1};
    start();
    say(update);
    run_until(ending::peer_left);
    ck_assert_int_eq(ours->in.read(), _i);
}

START_TEST(dma_nests_in_an_access_and_the_peers_requests_nest_in_that)
{
    rp_packet answer = bus_access(RP_READ, starts_dma, "data");
    answer.flags = RP_RESPONSE;
    answer.device = dma_device;
    answer.id = 1;
    start();
    say(bus_access(RP_READ, base + starts_dma, "...."));
    say(packet(RP_SYNC, 0, 500));
    say(answer);
    run_until(ending::peer_left);
    ck_assert_uint_eq(hear(RP_READ).device, dma_device);
    hear(RP_SYNC);
    ck_assert_mem_eq(hear(RP_READ).bus.data, "data", 4);
}

START_TEST(time_never_goes_back_nor_past_the_limit)
{
    start();
    say(packet(RP_SYNC, 0, 600));
    say(bus_access(RP_READ, base, ".", 100));
    say(packet(RP_SYNC, 0, UINT64_MAX));
    run_until(ending::time_is_up);
    ck_assert(ours->accessed == sc_time(600, SC_NS));
    ck_assert_uint_eq(ours->bridge.now_ns(), 1000);
}

START_TEST(a_silent_peer_ends_the_run)
{
    start();
    run_until(ending::failed);
    assert_contains(ours->bridge.fault().text, "silent");
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_access_reaches_its_window_at_its_time_with_its_byte_enables);
    tcase_add_test(tests, every_refused_access_is_answered_with_its_error);
    tcase_add_test(tests, a_wire_goes_out_before_the_response_to_what_changed_it);
    tcase_add_loop_test(tests, only_the_bound_wire_of_the_peer_moves_a_signal, 0, 2);
    tcase_add_test(tests, dma_nests_in_an_access_and_the_peers_requests_nest_in_that);
    tcase_add_test(tests, time_never_goes_back_nor_past_the_limit);
    tcase_add_test(tests, a_silent_peer_ends_the_run);
}
