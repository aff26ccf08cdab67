irqsim_checks(irqsim_sweep)
set_tests_properties(explore_sweep.slurm PROPERTIES LABELS release-only)
