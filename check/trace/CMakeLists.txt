irqsim_checks(irqsim_trace)
irqsim_fuzzer(trace RUNS 500 LIBRARIES irqsim_report irqsim_export irqsim_diff DICTIONARY trace.dict
              SEEDS sample.trace)
irqsim_add_directories()
