irqsim_library(document irqsim_base PkgConfig::YAML)
