irqsim_add_directories()
