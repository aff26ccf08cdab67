irqsim_library(launch irqsim_remote_port irqsim_process PkgConfig::ELF)
