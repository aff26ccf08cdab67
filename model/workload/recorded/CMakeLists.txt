irqsim_library(recorded irqsim_base irqsim_memory irqsim_path PkgConfig::ZSTD)
