/* The ZynqMP as the model has it: the cluster, the GIC, a PMU and timers for each core, and the
 * generator, with the sockets and wires between them. */
#ifndef IRQSIM_SYSTEMC_PLATFORM_MODULE_H
#define IRQSIM_SYSTEMC_PLATFORM_MODULE_H

#include "systemc/cluster_module.h"
#include "systemc/modules/generator_module.h"
#include "systemc/modules/gic_module.h"
#include "systemc/modules/pmu_module.h"
#include "systemc/modules/timer_module.h"

#include <tlm_utils/simple_initiator_socket.h>

namespace irqsim
{

class platform_module : public sc_core::sc_module
{
public:
    /* The machine outlives the module. */
    platform_module(const sc_core::sc_module_name &name, const struct platform &board,
                    struct machine *machine, std::unique_ptr<generator_logic> logic)
        : sc_module(name), machine_(machine), cluster_("cluster", machine),
          generator_("generator", board.generator_hz, std::move(logic))
    {
        for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
            add_core(cpu, static_cast<uint32_t>(board.timer_hz));
        generator_socket_.bind(generator_.socket);
        for (unsigned line = 0; line < GENERATOR_LINES; line++)
            connect(generator_.irq[line], gic_.spi(GENERATOR_GIC_ID(line)));
        generator_.on_fire = [machine](uint32_t lines) { machine_lines_fired(machine, lines); };
        cluster_.on_watch = [this](unsigned cpu) { cores_[cpu]->pmu.poll(); };
    }

    bool transport(bus_access &access)
    {
        core_parts &core = *cores_[access.cpu];
        switch (access.target) {
        case BUS_GENERATOR:
            return send(generator_socket_, access.offset, access);
        case BUS_TIMER:
        case BUS_PMU:
            return send(
                (access.target == BUS_PMU ? core.pmu_sockets : core.timer_sockets)[access.level],
                system_register_module::address_of(access.offset), access);
        default:
            return send(core.gic_socket,
                        gic_.address_of(static_cast<gic_block>(access.target), access.offset),
                        access);
        }
    }

private:
    using socket = tlm_utils::simple_initiator_socket<platform_module>;
    using signal = sc_core::sc_signal<bool>;

    /* What each core has of its own. Its PMU counts what the cluster counts. */
    struct core_parts : sc_core::sc_module {
        core_parts(const sc_core::sc_module_name &name, struct cluster *memory, unsigned index,
                   uint32_t timer_hz)
            : sc_module(name), cluster(memory), cpu(index), timers("timers", timer_hz)
        {
            timer_sockets[LEVEL_GUEST].bind(timers.el1);
            timer_sockets[LEVEL_HYPERVISOR].bind(timers.el2);
            pmu_sockets[LEVEL_GUEST].bind(pmu.el1);
            pmu_sockets[LEVEL_HYPERVISOR].bind(pmu.el2);
        }

        static uint64_t count(void *context, counter event, level at)
        {
            auto *core = static_cast<core_parts *>(context);
            return cluster_count(core->cluster, core->cpu, event, at);
        }

        static void watch(void *context, unsigned watch, counter event, unsigned levels,
                          uint64_t total)
        {
            auto *core = static_cast<core_parts *>(context);
            cluster_watch(core->cluster, core->cpu, watch, event, levels, total);
        }

        struct cluster *cluster;
        unsigned cpu;
        timer_module timers;
        pmu_module pmu{"pmu", {this, count, watch}};
        socket gic_socket{"gic_socket"};
        sc_core::sc_vector<socket> timer_sockets{"timer_socket", LEVELS};
        sc_core::sc_vector<socket> pmu_sockets{"pmu_socket", LEVELS};
    };

    template <typename input> signal &connect(wire_out &from, input &to)
    {
        signal &wire = *wires_.emplace_back(std::make_unique<signal>());
        from.bind(wire);
        to.bind(wire);
        return wire;
    }

    void connect_guest_timer(unsigned cpu, timer_kind kind, unsigned id)
    {
        signal &wire = connect(cores_[cpu]->timers.irq[kind], gic_.ppi(cpu, id));
        sc_core::sc_spawn_options options;
        options.spawn_method();
        options.dont_initialize();
        options.set_sensitivity(&wire.value_changed_event());
        auto tell = [this, &wire, cpu, id] {
            machine_timer_changed(machine_, cpu, id, wire.read());
        };
        sc_core::sc_spawn(tell, nullptr, &options);
    }

    void add_core(unsigned cpu, uint32_t timer_hz)
    {
        cores_[cpu] = std::make_unique<core_parts>(sc_core::sc_gen_unique_name("core"),
                                                   machine_cluster(machine_), cpu, timer_hz);
        core_parts &core = *cores_[cpu];
        core.gic_socket.bind(gic_.sockets[cpu]);
        connect(gic_.irq[cpu], cluster_.irq[cpu]);
        connect(gic_.virq[cpu], cluster_.virq[cpu]);
        connect(core.pmu.irq, gic_.spi(GIC_ID_FIRST_PMU + cpu));
        connect(core.timers.irq[TIMER_HYPERVISOR], gic_.ppi(cpu, GIC_ID_HYPERVISOR_TIMER));
        connect_guest_timer(cpu, TIMER_VIRTUAL, GIC_ID_VIRTUAL_TIMER);
        connect_guest_timer(cpu, TIMER_PHYSICAL, GIC_ID_PHYSICAL_TIMER);
    }

    /* The generator may tell of a raise, which is looked up in the GIC, in the middle of an access
     * of its own. So each has a payload. */
    bool send(socket &to, uint64_t address, bus_access &access)
    {
        tlm::tlm_generic_payload &payload = payloads_[access.target == BUS_GENERATOR];
        payload.set_command(access.writes ? tlm::TLM_WRITE_COMMAND : tlm::TLM_READ_COMMAND);
        payload.set_address(address);
        payload.set_data_ptr(reinterpret_cast<unsigned char *>(&access.value));
        payload.set_data_length(access.size_bytes);
        payload.set_streaming_width(access.size_bytes);
        payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        sc_core::sc_time delay;
        to->b_transport(payload, delay);
        return payload.is_response_ok();
    }

    struct machine *machine_;
    std::vector<std::unique_ptr<signal>> wires_;
    cluster_module cluster_;
    gic_module gic_{"gic"};
    generator_module generator_;
    socket generator_socket_{"generator_socket"};
    std::unique_ptr<core_parts> cores_[MAX_CPUS];
    tlm::tlm_generic_payload payloads_[2];
};

} // namespace irqsim

#endif
