irqsim_checks(irqsim_path irqsim_scenario)
set_tests_properties(generate.builds PROPERTIES LABELS release-only)
