irqsim_library(gic)
