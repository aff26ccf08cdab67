# Builds bare-metal aarch64 programs with the cross compiler.

# irqsim_cross_compile(OUTPUT SOURCE [ARGUMENT...]); arguments that are object files are inputs.
function(irqsim_cross_compile output source)
  set(runtime ${PROJECT_SOURCE_DIR}/scenarios/guests/runtime)
  set(objects ${ARGN})
  list(FILTER objects INCLUDE REGEX "\\.o$")
  cmake_path(GET output FILENAME name)
  add_custom_command(OUTPUT ${output}
    COMMAND ${IRQSIM_CROSS_CC} -std=c11 -O2 -mcpu=cortex-a53 -ffreestanding -fno-pie
            -Wall -Wextra -Wconversion -Wshadow -Wmissing-prototypes
            $<$<BOOL:${IRQSIM_WERROR}>:-Werror> -I${runtime}
            -I${PROJECT_SOURCE_DIR}/model -MD -MF ${name}.d -MT ${output}
            ${source} ${ARGN} -o ${output}
    DEPENDS ${source} ${objects} ${runtime}/guest.ld
    DEPFILE ${name}.d COMMAND_EXPAND_LISTS VERBATIM)
endfunction()

# irqsim_guests(TARGET DIRECTORY SOURCE...) makes DIRECTORY/NAME.elf of each NAME.c and the runtime.
# The target's property IMAGES lists them.
function(irqsim_guests target directory)
  get_target_property(objects irqsim-guest-runtime OBJECTS)
  file(MAKE_DIRECTORY ${directory})
  set(images)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source STEM name)
    list(APPEND images ${directory}/${name}.elf)
    irqsim_cross_compile(${directory}/${name}.elf ${source} ${objects} -nostdlib -static
                         -Wl,--build-id=none -T${PROJECT_SOURCE_DIR}/scenarios/guests/runtime/guest.ld)
  endforeach()
  add_custom_target(${target} ALL DEPENDS ${images})
  add_dependencies(${target} irqsim-guest-runtime)
  set_target_properties(${target} PROPERTIES IMAGES "${images}")
endfunction()
