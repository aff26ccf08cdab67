irqsim_checks(check_trace)
set_tests_properties(analysis_report.browser PROPERTIES LABELS release-only)
