irqsim_checks(irqsim_lint)
