irqsim_library(base PkgConfig::GLIB)
