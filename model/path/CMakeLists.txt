irqsim_library(path irqsim_base)
