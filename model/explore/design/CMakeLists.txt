irqsim_library(design irqsim_runner irqsim_page m)
