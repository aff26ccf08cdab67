#include "rtl/verilog_generator.h"

#ifdef IRQSIM_HAVE_VERILATOR
#include <Virq_generator.h>
#endif

namespace irqsim
{

#ifdef IRQSIM_HAVE_VERILATOR
namespace
{

/* Clocks the Verilog through every cycle. An access goes over its AXI4-Lite port with tick_i low,
 * and so takes none of the generator's time. */
class verilated_generator final : public generator_logic
{
public:
    verilated_generator()
    {
        top_.s_axi_wstrb = 0xf;
        top_.s_axi_bready = top_.s_axi_rready = 1;
        clock(false);
        top_.aresetn = 1;
    }

    bool read(uint32_t offset, uint32_t &value) override
    {
        top_.s_axi_araddr = static_cast<uint16_t>(offset);
        top_.s_axi_arvalid = 1;
        clock_until(top_.s_axi_rvalid);
        top_.s_axi_arvalid = 0;
        bool done = top_.s_axi_rresp == okay;
        if (done)
            value = top_.s_axi_rdata;
        clock(false);
        return done;
    }

    bool write(uint32_t offset, uint32_t value) override
    {
        top_.s_axi_awaddr = static_cast<uint16_t>(offset);
        top_.s_axi_wdata = value;
        top_.s_axi_awvalid = top_.s_axi_wvalid = 1;
        clock_until(top_.s_axi_bvalid);
        top_.s_axi_awvalid = top_.s_axi_wvalid = 0;
        bool done = top_.s_axi_bresp == okay;
        clock(false);
        return done;
    }

    uint64_t next_cycle() override
    {
        return cycle_ + 1;
    }

    uint32_t advance(uint64_t cycle) override
    {
        cycle_ = cycle;
        clock(true);
        return top_.fired_o;
    }

    uint32_t outputs() const override
    {
        return top_.irq_o;
    }

private:
    static constexpr uint8_t okay = 0;

    /* Without this, Verilator starts a thread for each processor. */
    struct lone_context : VerilatedContext {
        lone_context()
        {
            threads(1);
        }
    };

    void clock(bool ticks)
    {
        top_.tick_i = ticks;
        top_.aclk = 0;
        top_.eval();
        top_.aclk = 1;
        top_.eval();
    }

    void clock_until(const uint8_t &signal)
    {
        while (!signal)
            clock(false);
    }

    lone_context context_;
    Virq_generator top_{&context_};
    uint64_t cycle_ = 0;
};

} // namespace
#endif

std::unique_ptr<generator_logic> make_generator_logic(bool verilog,
                                                      [[maybe_unused]] struct fault *fault)
{
    if (!verilog)
        return std::make_unique<generator_twin>();
#ifdef IRQSIM_HAVE_VERILATOR
    return std::make_unique<verilated_generator>();
#else
    fault_set(fault, STATUS_ENVIRONMENT,
              "this irqsim was built without Verilator, so it cannot run the Verilog generator; "
              "install the package verilator and build again, or use the twin");
    return nullptr;
#endif
}

} // namespace irqsim
