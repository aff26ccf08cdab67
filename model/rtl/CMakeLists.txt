file(GLOB verilog CONFIGURE_DEPENDS *.v)
irqsim_data(rtl ${verilog})
irqsim_library(rtl irqsim_generator)

if(IRQSIM_VERILATOR)
  find_package(verilator REQUIRED)
  add_library(irqsim_verilated STATIC)
  verilate(irqsim_verilated SOURCES ${verilog} TOP_MODULE irq_generator PREFIX Virq_generator
           OPT_FAST -O2 OPT_GLOBAL -O0 VERILATOR_ARGS --x-initial 0)
  # Verilator's code is not ours to warn about.
  set_target_properties(irqsim_verilated PROPERTIES SYSTEM ON)
  target_compile_options(irqsim_verilated PRIVATE -w)
  target_link_libraries(irqsim_rtl PUBLIC irqsim_verilated)
  target_compile_definitions(irqsim_rtl PRIVATE IRQSIM_HAVE_VERILATOR)
endif()
