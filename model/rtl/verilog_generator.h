/* Chooses what stands behind the generator's module: the Verilog under Verilator, or its twin. */
#ifndef IRQSIM_RTL_VERILOG_GENERATOR_H
#define IRQSIM_RTL_VERILOG_GENERATOR_H

#include "systemc/modules/generator_logic.h"

#include <memory>

extern "C" {
#include "base/fault.h"
}

namespace irqsim
{

/* Null, with the fault filled in, if the Verilog is asked for and the build had no Verilator. */
std::unique_ptr<generator_logic> make_generator_logic(bool verilog, struct fault *fault);

} // namespace irqsim

#endif
