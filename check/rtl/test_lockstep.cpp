/* The Verilog and its twin, side by side under seeded random bus traffic with random stalls. The
 * lines must agree after every clock, and so must every response. */
#if HAVE_VERILOG
#include <Virq_generator.h>
#endif

#include "soc/generator/generator.h"
#include "support/support.h"

#if HAVE_VERILOG
extern "C" {
#include "base/random.h"
}

namespace
{

constexpr int seeds = 8;
constexpr unsigned clocks = 60'000;
constexpr uint8_t slave_error = 2;

class lockstep
{
public:
    /* Odd seeds also stop the generator's time now and then. Few lines make busy groups. */
    explicit lockstep(unsigned seed)
        : chance_(random_stream(seed, 0)), stalls_(seed % 2), lines_(seed < 2 ? 16 : 1 + seed / 2)
    {
        generator_reset(&twin_);
        edge();
        top_.aresetn = 1;
    }

    /* Returns the number of raises. */
    int clock()
    {
        drive_bus();
        top_.tick_i = !stalls_ || below(4);
        bool reads = top_.s_axi_arvalid && top_.s_axi_arready;
        bool writes = top_.s_axi_awvalid && top_.s_axi_awready;
        if (reads) {
            rdata_ = 0;
            rresp_ = generator_read(&twin_, top_.s_axi_araddr, &rdata_) ? 0 : slave_error;
        }
        uint32_t fired = top_.tick_i ? generator_advance(&twin_, twin_.now_cycles + 1) : 0;
        if (writes) {
            bool done = top_.s_axi_wstrb == 0xf &&
                        generator_write(&twin_, top_.s_axi_awaddr, top_.s_axi_wdata);
            bresp_ = done ? 0 : slave_error;
        }
        expect("WREADY", top_.s_axi_wvalid && top_.s_axi_wready, writes);
        owed_reads_ += reads - (top_.s_axi_rvalid && top_.s_axi_rready);
        owed_writes_ += writes - (top_.s_axi_bvalid && top_.s_axi_bready);

        edge();
        top_.s_axi_arvalid &= !reads;
        top_.s_axi_awvalid &= !writes;
        top_.s_axi_wvalid &= !writes;
        compare(fired);
        return __builtin_popcount(fired);
    }

private:
    uint32_t below(uint32_t bound)
    {
        return static_cast<uint32_t>(random_below(&chance_, bound));
    }

    void edge()
    {
        top_.aclk = 0;
        top_.eval();
        top_.aclk = 1;
        top_.eval();
    }

    void expect(const char *what, uint32_t verilog, uint32_t twin) const
    {
        if (verilog != twin)
            ck_abort_msg("cycle %" G_GUINT64_FORMAT ": %s is %#x in the Verilog, not %#x",
                         twin_.now_cycles, what, verilog, twin);
    }

    void compare(uint32_t fired) const
    {
        expect("irq_o", top_.irq_o, twin_.outputs);
        expect("fired_o", top_.fired_o, fired);
        expect("RVALID", top_.s_axi_rvalid, owed_reads_);
        expect("BVALID", top_.s_axi_bvalid, owed_writes_);
        if (top_.s_axi_rvalid) {
            expect("RDATA", top_.s_axi_rdata, rdata_);
            expect("RRESP", top_.s_axi_rresp, rresp_);
        }
        if (top_.s_axi_bvalid)
            expect("BRESP", top_.s_axi_bresp, bresp_);
    }

    uint16_t any_address()
    {
        if (below(50) == 0)
            return below(0x10000);
        return below(lines_) * GENERATOR_PAGE_BYTES + below(GENERATOR_REGISTERS_END / 4 + 1) * 4;
    }

    /* Mostly values that make something happen soon. */
    uint32_t value_for(uint32_t reg)
    {
        auto now = static_cast<uint32_t>(twin_.now_cycles);
        if (below(40) == 0 || reg == GENERATOR_SEED)
            return below(UINT32_MAX);
        switch (reg) {
        case GENERATOR_CONTROL:
            return below(4) | (below(4) != 0);
        case GENERATOR_START_LO:
        case GENERATOR_STORM_START_LO:
        case GENERATOR_STORM_STOP_LO:
            return now + below(400) - 100;
        case GENERATOR_START_HI:
        case GENERATOR_PERIOD_HI:
        case GENERATOR_STORM_START_HI:
        case GENERATOR_STORM_STOP_HI:
            return 0;
        case GENERATOR_BURST:
            return below(4);
        case GENERATOR_GROUP:
            return below(3) ? below(1u << lines_) : 0;
        case GENERATOR_PEERS:
        case GENERATOR_DONE:
            return below(1u << lines_);
        case GENERATOR_TRIGGER:
        case GENERATOR_CLAIM:
            return 1u << below(2 * lines_);
        default:
            return below(4) ? below(60) : below(3);
        }
    }

    /* A write's address and data come in either order. */
    void drive_bus()
    {
        top_.s_axi_rready = below(4) != 0;
        top_.s_axi_bready = below(4) != 0;
        if (!top_.s_axi_arvalid && below(2)) {
            top_.s_axi_araddr = any_address();
            top_.s_axi_arvalid = 1;
        }
        if (!top_.s_axi_awvalid && !top_.s_axi_wvalid) {
            top_.s_axi_awaddr = any_address();
            top_.s_axi_wdata = value_for(top_.s_axi_awaddr % GENERATOR_PAGE_BYTES);
            top_.s_axi_wstrb = below(50) ? 0xf : below(16);
        }
        top_.s_axi_awvalid |= below(2);
        top_.s_axi_wvalid |= below(2);
    }

    struct random chance_;
    bool stalls_;
    uint32_t lines_;
    VerilatedContext context_;
    Virq_generator top_{&context_};
    generator twin_;
    uint32_t rdata_ = 0;
    uint8_t rresp_ = 0;
    uint8_t bresp_ = 0;
    int owed_reads_ = 0;
    int owed_writes_ = 0;
};

} // namespace

START_TEST(the_twin_matches_the_verilog_cycle_for_cycle)
{
    lockstep pair(_i);
    int raises = 0;
    for (unsigned i = 0; i < clocks; i++)
        raises += pair.clock();
    ck_assert_int_gt(raises, 1000);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_twin_matches_the_verilog_cycle_for_cycle, 0, seeds);
}
#else
void add_tests(TCase *)
{
    skip_all("the build had no Verilator");
}
#endif
