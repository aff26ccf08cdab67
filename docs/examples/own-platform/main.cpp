/* A platform of your own around irqsim's GIC and PMU. Its core misses the L2 every 100 ns, and is
 * interrupted each time that it has spent a budget of 1000 misses. */
#include <systemc/modules/gic_module.h>
#include <systemc/modules/pmu_module.h>

#include <iostream>
#include <tlm_utils/simple_initiator_socket.h>

using namespace sc_core;

class core : public sc_module
{
public:
    using socket = tlm_utils::simple_initiator_socket<core>;

    socket bus{"bus"};
    socket system_registers{"system_registers"};
    sc_in<bool> irq{"irq"};

    SC_HAS_PROCESS(core);

    core(const sc_module_name &name, irqsim::pmu_module &pmu) : sc_module(name), pmu_(pmu)
    {
        SC_THREAD(run);
    }

private:
    static constexpr uint64_t gicd = 0x1000;
    static constexpr uint64_t gicc = 0x2000;
    static constexpr unsigned id = GIC_ID_FIRST_PMU;
    static constexpr uint32_t budget = 1000;

    void run()
    {
        store<uint8_t>(gicd + GICD_ITARGETSR + id, 1);
        store<uint32_t>(gicd + GICD_ISENABLER + id / 32 * 4, 1u << id % 32);
        store<uint32_t>(gicd + GICD_CTLR, GIC_CTLR_ENABLE_GRP0);
        store<uint32_t>(gicc + GICC_PMR, 0xff);
        store<uint32_t>(gicc + GICC_CTLR, GIC_CTLR_ENABLE_GRP0);

        msr(PMEVTYPER0_EL0, counter_event_number(COUNTER_L2_REFILL));
        msr(PMEVCNTR0_EL0, -budget);
        msr(PMINTENSET_EL1, 1);
        msr(PMCNTENSET_EL0, 1);
        msr(PMCR_EL0, PMCR_E);

        for (;;) {
            wait(99, SC_NS);
            pmu_.count(COUNTER_L2_REFILL, LEVEL_GUEST, 1);
            wait(1, SC_NS); /* wires need delta cycles to settle */
            if (irq.read())
                take_interrupt();
        }
    }

    void take_interrupt()
    {
        auto taken = access<uint32_t>(bus, tlm::TLM_READ_COMMAND, gicc + GICC_IAR, 0);
        std::cout << sc_time_stamp() << ": interrupt " << taken << '\n';
        msr(PMEVCNTR0_EL0, -budget);
        msr(PMOVSCLR_EL0, 1);
        store<uint32_t>(gicc + GICC_EOIR, taken);
    }

    template <typename word> void store(uint64_t address, word value)
    {
        access(bus, tlm::TLM_WRITE_COMMAND, address, value);
    }

    void msr(unsigned reg, uint64_t value)
    {
        access(system_registers, tlm::TLM_WRITE_COMMAND, irqsim::pmu_module::address_of(reg),
               value);
    }

    template <typename word>
    word access(socket &through, tlm::tlm_command command, uint64_t address, word value)
    {
        tlm::tlm_generic_payload payload;
        payload.set_command(command);
        payload.set_address(address);
        payload.set_data_ptr(reinterpret_cast<unsigned char *>(&value));
        payload.set_data_length(sizeof value);
        payload.set_streaming_width(sizeof value);
        sc_time delay;
        through->b_transport(payload, delay);
        if (payload.is_response_error())
            SC_REPORT_ERROR(name(), payload.get_response_string().c_str());
        return value;
    }

    irqsim::pmu_module &pmu_;
};

int sc_main(int, char *[])
{
    irqsim::gic_module gic("gic", irqsim::gic_layout::gic400);
    irqsim::pmu_module pmu("pmu");
    core cpu("cpu", pmu);
    sc_signal<bool> overflow("overflow");
    sc_signal<bool> irq("irq");

    cpu.bus.bind(gic.sockets[0]);
    cpu.system_registers.bind(pmu.el1);
    pmu.irq.bind(overflow);
    gic.spi(GIC_ID_FIRST_PMU).bind(overflow);
    gic.irq[0].bind(irq);
    cpu.irq.bind(irq);

    sc_start(350, SC_US);
    return 0;
}
