irqsim_checks(irqsim_modules irqsim_rtl irqsim_process)
set_tests_properties(systemc_modules.own_platform PROPERTIES LABELS release-only)

# Never built here: it gives the linter the example's flags.
add_library(check_own_platform OBJECT EXCLUDE_FROM_ALL
            ${PROJECT_SOURCE_DIR}/docs/examples/own-platform/main.cpp)
target_link_libraries(check_own_platform irqsim_modules)
