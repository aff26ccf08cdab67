irqsim_checks(irqsim_rtm PkgConfig::ZLIB)
