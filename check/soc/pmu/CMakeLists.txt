irqsim_checks(irqsim_pmu)
