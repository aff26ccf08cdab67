irqsim_data(platforms zcu104.yaml)
