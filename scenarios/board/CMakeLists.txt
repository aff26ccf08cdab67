file(GLOB files CONFIGURE_DEPENDS *.scn *.yaml)
irqsim_data(scenarios/board ${files})
