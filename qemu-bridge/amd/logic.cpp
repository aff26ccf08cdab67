#include "qemu-bridge/amd/logic.h"

#include "qemu-bridge/tlm/remote_port_module.h"
#include "rtl/verilog_generator.h"
#include "systemc/modules/generator_module.h"

#include <cinttypes>

namespace
{

/* Device numbers in AMD's co-simulation trees for the ZynqMP. */
constexpr uint32_t hpm0 = 9;
constexpr uint32_t pl_to_gic = 12;

constexpr uint64_t generator_bytes = GENERATOR_LINES * GENERATOR_PAGE_BYTES;

void transcribe(FILE *stream, bool sent, const uint8_t *bytes, size_t size_bytes)
{
    fputs(sent ? "P>Q " : "Q>P ", stream);
    for (size_t i = 0; i < size_bytes; i++)
        fprintf(stream, "%02x", bytes[i]);
    fputc('\n', stream);
}

void explain(const rp_packet &request, struct fault *fault)
{
    bool in_generator =
        request.device == hpm0 && request.bus.address - GENERATOR_BASE < generator_bytes;
    const char *cause = !in_generator ? "the programmable logic has only the generator, from "
                                        "0xa0000000 to 0xa000ffff"
                        : request.bus.size_bytes != 4 ? "the generator takes only 4 bytes at a time"
                        : request.command == RP_WRITE
                            ? "the generator has no register to write there"
                            : "the generator has no register there";
    fault_set(fault, STATUS_INPUT, "the guest %s %u byte%s at 0x%" PRIx64 ", but %s",
              request.command == RP_WRITE ? "wrote" : "read", request.bus.size_bytes,
              request.bus.size_bytes == 1 ? "" : "s", request.bus.address, cause);
}

} // namespace

struct logic : sc_core::sc_module {
    irqsim::remote_port_module bridge;
    irqsim::generator_module generator;
    tlm_utils::simple_target_socket<logic> counted{"counted"};
    tlm_utils::simple_initiator_socket<logic> onward{"onward"};
    sc_core::sc_vector<sc_core::sc_signal<bool>> lines{"line", GENERATOR_LINES};
    logic_figures figures{};
    FILE *transcript;

    logic(const sc_core::sc_module_name &name, int socket, const logic_options &options,
          std::unique_ptr<irqsim::generator_logic> inside)
        : sc_module(name), bridge("bridge", socket, options.silence_ms, options.duration_ns),
          generator("generator", options.generator_hz, std::move(inside)),
          transcript(options.transcript)
    {
        bridge.from_peer(hpm0, GENERATOR_BASE, generator_bytes).bind(counted);
        counted.register_b_transport(this, &logic::count_access);
        onward.bind(generator.socket);
        for (unsigned line = 0; line < GENERATOR_LINES; line++) {
            generator.irq[line].bind(lines[line]);
            bridge.wire_to_peer(pl_to_gic, line, lines[line]);
        }
        generator.on_fire = [this](uint32_t fired) {
            for (unsigned line = 0; line < GENERATOR_LINES; line++)
                figures.raised[line] += fired >> line & 1;
        };
        bridge.on_packet = [this](bool sent, const uint8_t *bytes, size_t size_bytes) {
            figures.packets += !sent;
            if (transcript)
                transcribe(transcript, sent, bytes, size_bytes);
        };
    }

    void count_access(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay)
    {
        onward->b_transport(payload, delay);
        (payload.is_write() ? figures.writes : figures.reads)++;
        if (payload.is_write() && payload.get_address() % GENERATOR_PAGE_BYTES == GENERATOR_ACK)
            figures.acknowledged[payload.get_address() / GENERATOR_PAGE_BYTES]++;
    }
};

logic *logic_open(int socket, const logic_options *options, struct fault *fault)
{
    auto inside = irqsim::make_generator_logic(options->verilog, fault);
    if (inside)
        return new logic("logic", socket, *options, std::move(inside));
    close(socket);
    return nullptr;
}

void logic_close(logic *logic)
{
    delete logic;
}

logic_ending logic_run(logic *logic, logic_watcher watcher, logic_figures *figures,
                       struct fault *fault)
{
    using ending = irqsim::remote_port_module::ending;
    irqsim::remote_port_module &bridge = logic->bridge;
    bool refused = false;
    bridge.on_refused = [&](const rp_packet &request, rp_status) {
        explain(request, fault);
        refused = true;
    };
    bridge.on_served = [&] { return !refused && watcher.served(watcher.context); };
    if (logic->transcript)
        fputs("# irqsim remote-port transcript, format 1\n", logic->transcript);

    sc_core::sc_start();

    bridge.on_refused = nullptr;
    logic->transcript = nullptr;
    *figures = logic->figures;
    figures->time_ns = bridge.now_ns();
    if (refused)
        return LOGIC_REFUSED;
    if (bridge.how_it_ended() == ending::time_is_up)
        return LOGIC_DONE;
    if (bridge.how_it_ended() == ending::stopped)
        return LOGIC_STOPPED;
    *fault = bridge.fault();
    return bridge.how_it_ended() == ending::peer_left ? LOGIC_PEER_LEFT : LOGIC_FAILED;
}

bool logic_linger(logic *logic)
{
    return logic->bridge.linger();
}
