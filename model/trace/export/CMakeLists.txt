irqsim_library(export irqsim_trace)
