irqsim_library(diff irqsim_summary)
