irqsim_checks()
set_tests_properties(cli.schema PROPERTIES LABELS release-only)
