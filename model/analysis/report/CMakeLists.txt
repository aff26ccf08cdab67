irqsim_library(report irqsim_compare)
