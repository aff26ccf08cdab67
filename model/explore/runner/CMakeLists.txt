irqsim_library(runner irqsim_summary)
