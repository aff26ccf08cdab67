/* The GICv2 as a SystemC module. Each CPU has a socket of its own, which selects its banked
 * registers. Addresses count from the GIC's base. */
#ifndef IRQSIM_SYSTEMC_MODULES_GIC_MODULE_H
#define IRQSIM_SYSTEMC_MODULES_GIC_MODULE_H

#include "soc/gic/gic.h"
#include "systemc/modules/register_socket.h"
#include "systemc/modules/wires.h"

#include <sysc/kernel/sc_dynamic_processes.h>

namespace irqsim
{

/* The size of a page, in bits. A larger page repeats its first 4 KiB. */
enum class gic_layout : unsigned {
    gic400 = 12,
    zynqmp = 16, /* from 0xF9000000 */
};

class gic_module : public sc_core::sc_module, private register_target
{
public:
    sc_core::sc_vector<register_socket> sockets{"socket", GIC_CPUS};
    sc_core::sc_vector<wire_out> irq{"irq", GIC_CPUS};
    sc_core::sc_vector<wire_out> fiq{"fiq", GIC_CPUS};
    sc_core::sc_vector<wire_out> virq{"virq", GIC_CPUS};
    sc_core::sc_vector<wire_out> vfiq{"vfiq", GIC_CPUS};

    explicit gic_module(const sc_core::sc_module_name &name, gic_layout layout = gic_layout::zynqmp)
        : sc_module(name), page_bits_(static_cast<unsigned>(layout))
    {
        gic_reset(&state_);
        for (unsigned cpu = 0; cpu < GIC_CPUS; cpu++)
            sockets[cpu].serve(*this, cpu);
        for (auto *wires : {&irq, &fiq, &virq, &vfiq})
            driver_.add(*wires);
    }

    /* Inputs, by interrupt ID. The maintenance interrupt is wired inside. */
    wire_in &ppi(unsigned cpu, unsigned id)
    {
        sc_assert(cpu < GIC_CPUS && id >= GIC_SGIS && id < GIC_FIRST_SPI);
        sc_assert(id != GIC_ID_MAINTENANCE);
        return ppis_[cpu * ppi_count + id - GIC_SGIS];
    }

    wire_in &spi(unsigned id)
    {
        sc_assert(id >= GIC_FIRST_SPI && id < GIC_IDS);
        return spis_[id - GIC_FIRST_SPI];
    }

    uint64_t address_of(gic_block block, uint32_t offset) const
    {
        return uint64_t{static_cast<uint32_t>(block) + offset / page_bytes} << page_bits_ |
               offset % page_bytes;
    }

private:
    static constexpr unsigned ppi_count = GIC_FIRST_SPI - GIC_SGIS;
    static constexpr uint32_t page_bytes = 0x1000;
    static constexpr uint32_t control_alias_bytes = 0x200;

    void end_of_elaboration() override
    {
        for (unsigned i = 0; i < ppis_.size(); i++)
            follow(ppis_[i], i / ppi_count, GIC_SGIS + i % ppi_count);
        for (unsigned i = 0; i < spis_.size(); i++)
            follow(spis_[i], 0, GIC_FIRST_SPI + i);
    }

    /* A process for each bound input, so that a change costs no search. */
    void follow(wire_in &wire, unsigned cpu, unsigned id)
    {
        if (wire.size() == 0)
            return;
        sc_core::sc_spawn_options options;
        options.spawn_method();
        options.set_sensitivity(&wire->value_changed_event());
        auto pass_on = [this, &wire, cpu, id] {
            gic_set_input(&state_, cpu, id, wire->read());
            driver_.drive(state_.outputs);
        };
        sc_core::sc_spawn(pass_on, nullptr, &options);
    }

    tlm::tlm_response_status access(register_access &access) override
    {
        uint64_t page = access.address >> page_bits_;
        auto offset = static_cast<uint32_t>(access.address % page_bytes);
        unsigned cpu = access.socket;
        if (page == GIC_CPU_INTERFACE + 1 || page == GIC_VIRTUAL_CPU + 1) {
            page--;
            offset += page_bytes;
        } else if (page == GIC_VIRTUAL_CONTROL + 1) { /* every CPU's GICH, side by side */
            page--;
            cpu = offset / control_alias_bytes;
            offset %= control_alias_bytes;
        }
        if (page < GIC_DISTRIBUTOR || page > GIC_VIRTUAL_CPU || cpu >= GIC_CPUS)
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;

        auto block = static_cast<gic_block>(page);
        auto value = static_cast<uint32_t>(access.value);
        bool done;
        if (access.writes) {
            done = gic_write(&state_, cpu, block, offset, access.size_bytes, value);
        } else if (access.debug) {
            gic copy = state_;
            done = gic_read(&copy, cpu, block, offset, access.size_bytes, &value);
        } else {
            done = gic_read(&state_, cpu, block, offset, access.size_bytes, &value);
        }
        access.value = value;
        driver_.drive(state_.outputs);
        return done ? tlm::TLM_OK_RESPONSE : tlm::TLM_BURST_ERROR_RESPONSE;
    }

    sc_core::sc_vector<wire_in> ppis_{"ppi", size_t{GIC_CPUS} * ppi_count};
    sc_core::sc_vector<wire_in> spis_{"spi", GIC_IDS - GIC_FIRST_SPI};
    wire_driver driver_{"driver"};
    unsigned page_bits_;
    gic state_;
};

} // namespace irqsim

#endif
