irqsim_library(pmu irqsim_base)
