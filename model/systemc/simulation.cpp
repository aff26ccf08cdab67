#include "systemc/simulation.h"

#include "rtl/verilog_generator.h"
#include "systemc/platform_module.h"

namespace
{

/* SystemC elaborates once for each context, so each run has its own. Its time is in picoseconds. */
class kernel_context
{
public:
    kernel_context() : outer_(sc_core::sc_curr_simcontext)
    {
        sc_core::sc_curr_simcontext = &context_;
    }

    ~kernel_context()
    {
        /* The context would leak the notifications that the modules cancelled as they went. Looking
         * for the next one frees them. */
        sc_core::sc_pending_activity_at_future_time(&context_);
        sc_core::sc_curr_simcontext = outer_;
    }

private:
    sc_core::sc_simcontext *outer_;
    sc_core::sc_simcontext context_;
};

using platform_pointer = std::unique_ptr<irqsim::platform_module>;

bool transport(void *context, bus_access *access)
{
    return (*static_cast<platform_pointer *>(context))->transport(*access);
}

} // namespace

bool simulation_run(const struct simulation *simulation, struct fault *fault)
{
    const struct scenario *scenario = simulation->scenario;
    kernel_context kernel;
    auto logic = irqsim::make_generator_logic(scenario->verilog_generator, fault);
    if (!logic)
        return false;

    platform_pointer platform;
    machine_setup setup{scenario,
                        simulation->policy,
                        simulation->idle_vms,
                        simulation->sink,
                        {&platform, transport},
                        fault,
                        simulation->recorder};
    std::unique_ptr<machine, decltype(&machine_destroy)> cores(machine_create(&setup),
                                                               machine_destroy);
    if (!cores)
        return false;
    platform = std::make_unique<irqsim::platform_module>("zynqmp", scenario->platform, cores.get(),
                                                         std::move(logic));
    sc_core::sc_start();
    return !machine_has_failed(cores.get());
}
