#include "rtl/verilog_generator.h"
#include "systemc/modules/generator_module.h"
#include "systemc/modules/gic_module.h"
#include "systemc/modules/pmu_module.h"
#include "systemc/modules/timer_module.h"

#include <tlm_utils/simple_initiator_socket.h>

/* Last, since Check's macros take names that SystemC uses. */
#include "bench.h"

namespace
{

using namespace irqsim;
using namespace sc_core;

constexpr uint32_t usual_hz = 100'000'000;

struct bench : sc_module {
    gic_module gic;
    pmu_module pmu{"pmu"};
    timer_module timer;
    generator_module generator;
    sc_vector<tlm_utils::simple_initiator_socket<bench>> ports{"port", PORTS};
    sc_vector<sc_signal<bool>> inputs{"input", size_t{GIC_CPUS} * GIC_IDS};
    sc_vector<sc_signal<bool>> outputs{"output", size_t{WIRE_SETS} * 16};
    std::string rises[GENERATOR_LINES];

    SC_HAS_PROCESS(bench);

    bench(const sc_module_name &name, bench_options options, struct fault *fault)
        : sc_module(name),
          gic("gic", options.small_gic_pages ? gic_layout::gic400 : gic_layout::zynqmp),
          timer("timer", options.timer_hz ? options.timer_hz : usual_hz),
          generator("generator", usual_hz, make_generator_logic(options.verilog, fault))
    {
        bind_gic();
        ports[PORT_PMU_EL1].bind(pmu.el1);
        ports[PORT_PMU_EL2].bind(pmu.el2);
        ports[PORT_TIMER_EL1].bind(timer.el1);
        ports[PORT_TIMER_EL2].bind(timer.el2);
        ports[PORT_GENERATOR].bind(generator.socket);
        pmu.irq.bind(output(WIRES_PMU, 0));
        for (unsigned kind = 0; kind < TIMER_KINDS; kind++)
            timer.irq[kind].bind(output(WIRES_TIMER, kind));
        SC_METHOD(note_rises);
        for (unsigned line = 0; line < GENERATOR_LINES; line++) {
            generator.irq[line].bind(output(WIRES_GENERATOR, line));
            sensitive << output(WIRES_GENERATOR, line).posedge_event();
        }
    }

    void bind_gic()
    {
        for (unsigned cpu = 0; cpu < GIC_CPUS; cpu++) {
            ports[PORT_GIC + cpu].bind(gic.sockets[cpu]);
            gic.irq[cpu].bind(output(WIRES_GIC, GIC_IRQ * GIC_CPUS + cpu));
            gic.fiq[cpu].bind(output(WIRES_GIC, GIC_FIQ * GIC_CPUS + cpu));
            gic.virq[cpu].bind(output(WIRES_GIC, GIC_VIRQ * GIC_CPUS + cpu));
            gic.vfiq[cpu].bind(output(WIRES_GIC, GIC_VFIQ * GIC_CPUS + cpu));
            for (unsigned id = GIC_ID_MAINTENANCE + 1; id < GIC_FIRST_SPI; id++)
                gic.ppi(cpu, id).bind(input(cpu, id));
        }
        for (unsigned id = GIC_FIRST_SPI; id < GIC_IDS; id++)
            gic.spi(id).bind(input(0, id));
    }

    sc_signal<bool> &input(unsigned cpu, unsigned id)
    {
        return inputs[id < GIC_FIRST_SPI ? cpu * GIC_IDS + id : id];
    }

    sc_signal<bool> &output(wires set, unsigned index)
    {
        return outputs[set * 16 + index];
    }

    void note_rises()
    {
        for (unsigned line = 0; line < GENERATOR_LINES; line++)
            if (output(WIRES_GENERATOR, line).posedge())
                rises[line] += std::to_string(sc_time_stamp().value() / 1000) + " ";
    }
};

bench *the_bench;

void settle()
{
    while (sc_pending_activity_at_current_time())
        sc_start(SC_ZERO_TIME);
}

response response_of(tlm::tlm_response_status status)
{
    switch (status) {
    case tlm::TLM_OK_RESPONSE:
        return RESPONSE_OK;
    case tlm::TLM_ADDRESS_ERROR_RESPONSE:
        return RESPONSE_ADDRESS_ERROR;
    case tlm::TLM_BURST_ERROR_RESPONSE:
        return RESPONSE_BURST_ERROR;
    case tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE:
        return RESPONSE_BYTE_ENABLE_ERROR;
    default:
        return RESPONSE_OTHER;
    }
}

} // namespace

void bench_start(bench_options options)
{
    struct fault fault;
    the_bench = new bench("bench", options, &fault);
    sc_start(SC_ZERO_TIME);
    settle();
}

bool bench_has_verilog(void)
{
    struct fault fault;
    return make_generator_logic(true, &fault) != nullptr;
}

response bench_transport(transaction *transaction)
{
    unsigned char enables[] = {TLM_BYTE_ENABLED, TLM_BYTE_DISABLED};
    tlm::tlm_generic_payload payload;
    payload.set_command(transaction->writes ? tlm::TLM_WRITE_COMMAND : tlm::TLM_READ_COMMAND);
    payload.set_address(transaction->address);
    payload.set_data_ptr(reinterpret_cast<unsigned char *>(&transaction->value));
    payload.set_data_length(transaction->size_bytes);
    payload.set_streaming_width(transaction->size_bytes);
    payload.set_byte_enable_ptr(transaction->skips_a_byte ? enables : nullptr);
    payload.set_byte_enable_length(sizeof enables);

    auto &port = the_bench->ports[transaction->port];
    sc_time delay;
    if (!transaction->debug)
        port->b_transport(payload, delay);
    else if (port->transport_dbg(payload) == transaction->size_bytes)
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
    settle();
    return response_of(payload.get_response_status());
}

uint64_t bench_read(port port, uint64_t address, unsigned size_bytes)
{
    transaction read{port, address, size_bytes, false, false, false, 0};
    ck_assert_int_eq(bench_transport(&read), RESPONSE_OK);
    return read.value;
}

void bench_write(port port, uint64_t address, unsigned size_bytes, uint64_t value)
{
    transaction write{port, address, size_bytes, true, false, false, value};
    ck_assert_int_eq(bench_transport(&write), RESPONSE_OK);
}

void bench_set_input(unsigned cpu, unsigned id, bool high)
{
    the_bench->input(cpu, id).write(high);
    settle();
}

void bench_count(counter event, level level, uint64_t amount)
{
    the_bench->pmu.count(event, level, amount);
    settle();
}

uint32_t bench_wires(wires wires)
{
    uint32_t levels = 0;
    for (unsigned i = 0; i < 16; i++)
        levels |= uint32_t{the_bench->output(wires, i).read()} << i;
    return levels;
}

void bench_run_to(uint64_t time_ns)
{
    sc_start(sc_time::from_value(time_ns * 1000) - sc_time_stamp());
    settle();
}

uint64_t bench_delta_cycles(void)
{
    return sc_delta_count();
}

const char *bench_rises(unsigned line)
{
    return the_bench->rises[line].c_str();
}
