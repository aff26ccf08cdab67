irqsim_checks(irqsim_rtm PkgConfig::ZLIB)
irqsim_add_directories()
