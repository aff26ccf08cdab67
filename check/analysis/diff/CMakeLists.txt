irqsim_checks(check_trace)
