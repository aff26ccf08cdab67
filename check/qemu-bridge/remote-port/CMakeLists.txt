irqsim_checks(irqsim_remote_port)
irqsim_fuzzer(remote_port RUNS 60000 MAX_BYTES 1024 SEEDS packets.bin LIBRARIES irqsim_remote_port)
