irqsim_checks()
set_tests_properties(explore_validate.published PROPERTIES LABELS release-only)
