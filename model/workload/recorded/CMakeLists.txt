irqsim_library(recorded irqsim_base irqsim_memory PkgConfig::ZSTD)
