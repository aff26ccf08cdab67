irqsim_checks(irqsim_remote_port)
target_compile_definitions(check_qemu_bridge_amd_replay PRIVATE
                           HAVE_VERILOG=$<TARGET_EXISTS:irqsim_verilated>)
