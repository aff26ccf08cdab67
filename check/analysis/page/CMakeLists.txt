irqsim_checks(irqsim_page)
