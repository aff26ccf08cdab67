irqsim_checks()
set_tests_properties(explore_figures.figures PROPERTIES LABELS release-only)
