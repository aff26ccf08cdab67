/* The four cores as a SystemC module. Its one process runs the machine in C up to the kernel's next
 * event, or until a core needs a device, and then waits for the kernel to get there. */
#ifndef IRQSIM_SYSTEMC_CLUSTER_MODULE_H
#define IRQSIM_SYSTEMC_CLUSTER_MODULE_H

#include <functional>
#include <systemc>

extern "C" {
#include "machine/machine.h"
}

namespace irqsim
{

class cluster_module : public sc_core::sc_module
{
public:
    sc_core::sc_vector<sc_core::sc_in<bool>> irq{"irq", MAX_CPUS};
    sc_core::sc_vector<sc_core::sc_in<bool>> virq{"virq", MAX_CPUS};

    /* Told when a count that a CPU's PMU watches is reached. */
    std::function<void(unsigned cpu)> on_watch;

    SC_HAS_PROCESS(cluster_module);

    cluster_module(const sc_core::sc_module_name &name, struct machine *machine)
        : sc_module(name), machine_(machine)
    {
        SC_METHOD(run);
    }

private:
    using values = const bool *[MAX_CPUS];

    /* A signal gives a reference to its value, so later reads need no virtual call. */
    void end_of_elaboration() override
    {
        for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++) {
            irq_values_[cpu] = &irq[cpu].read();
            virq_values_[cpu] = &virq[cpu].read();
        }
    }

    static unsigned levels_of(const values &wires)
    {
        unsigned levels = 0;
        for (unsigned cpu = 0; cpu < MAX_CPUS; cpu++)
            levels |= unsigned{*wires[cpu]} << cpu;
        return levels;
    }

    /* It wakes at every time at which anything happens, so it needs no sensitivity to its inputs:
     * it reads them once all else is quiet. */
    void run()
    {
        sc_core::sc_simcontext *kernel = simcontext();
        uint64_t now_ps = kernel->time_stamp().value();
        while (!machine_has_ended(machine_)) {
            if (kernel->pending_activity_at_current_time())
                return next_trigger(sc_core::SC_ZERO_TIME);
            if (!booted_) {
                booted_ = true;
                machine_boot(machine_);
            } else if (stop_.reason == STOP_WATCH) {
                stop_.reason = STOP_HORIZON;
                on_watch(stop_.cpu);
            } else if (!machine_react(machine_, levels_of(irq_values_), levels_of(virq_values_)) &&
                       !kernel->pending_activity_at_current_time() &&
                       !machine_has_ended(machine_)) {
                sc_core::sc_time next;
                stop_ = machine_run(machine_, kernel->next_time(next) ? next.value() : NEVER);
                if (stop_.time_ps > now_ps)
                    return next_trigger(sc_core::sc_time::from_value(stop_.time_ps - now_ps));
            }
        }
        sc_core::sc_pause();
    }

    struct machine *machine_;
    values irq_values_{};
    values virq_values_{};
    cluster_stop stop_{};
    bool booted_ = false;
};

} // namespace irqsim

#endif
