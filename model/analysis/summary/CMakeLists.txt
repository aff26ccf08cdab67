irqsim_library(summary irqsim_trace m)
