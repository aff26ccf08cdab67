irqsim_library(generate irqsim_table irqsim_generator irqsim_path irqsim_scenario irqsim_launch)

# What is copied into a generated directory, laid out as it is there.
file(GLOB machine CONFIGURE_DEPENDS machine/*)
file(GLOB guests CONFIGURE_DEPENDS guests/*)
set(generator generator.c generator.h line.c line.h registers.h setup.h)
list(TRANSFORM generator PREPEND ${PROJECT_SOURCE_DIR}/model/soc/generator/)
irqsim_data(generate objects.mk)
irqsim_data(generate/base ${PROJECT_SOURCE_DIR}/model/base/random.h)
irqsim_data(generate/machine ${machine})
irqsim_data(generate/guests ${guests})
irqsim_data(generate/soc/generator ${generator})
