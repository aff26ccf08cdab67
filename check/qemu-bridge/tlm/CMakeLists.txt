irqsim_checks(irqsim_remote_port PkgConfig::SYSTEMC)
