# The modules are headers over the C cores, so that they compile with the platform that binds them.
add_library(irqsim_modules INTERFACE)
target_link_libraries(irqsim_modules INTERFACE irqsim_gic irqsim_pmu irqsim_timer irqsim_generator
                                               PkgConfig::SYSTEMC)
