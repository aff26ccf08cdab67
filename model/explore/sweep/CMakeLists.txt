irqsim_library(sweep irqsim_runner m)
