irqsim_checks(irqsim_base)
