add_compile_definitions(HAVE_VERILOG=$<TARGET_EXISTS:irqsim_verilated>)
irqsim_checks(irqsim_rtl)
set_tests_properties(rtl.synthesis PROPERTIES LABELS release-only)
