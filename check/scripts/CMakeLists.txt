irqsim_checks()
