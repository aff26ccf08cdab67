irqsim_checks(irqsim_design)
set_tests_properties(explore_design.enumerated PROPERTIES LABELS release-only)
