file(GLOB scenarios CONFIGURE_DEPENDS *.scn)
irqsim_data(scenarios ${scenarios})
irqsim_add_directories()
