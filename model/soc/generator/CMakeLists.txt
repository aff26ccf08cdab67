irqsim_library(generator irqsim_base)
