irqsim_checks(irqsim_recorded check_soc_memory)
irqsim_fuzzer(recording RUNS 5000 SEEDS format1.rec content.bin LIBRARIES irqsim_recorded)
