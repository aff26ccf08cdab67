irqsim_library(memory irqsim_base PkgConfig::GLIB)
