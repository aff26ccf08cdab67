irqsim_library(trace irqsim_base PkgConfig::JANSSON)
irqsim_add_directories()
