irqsim_library(process irqsim_base)
