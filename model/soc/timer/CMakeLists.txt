irqsim_library(timer)
