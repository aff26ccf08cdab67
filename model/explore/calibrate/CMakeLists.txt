irqsim_library(calibrate irqsim_validate PkgConfig::NLOPT)
