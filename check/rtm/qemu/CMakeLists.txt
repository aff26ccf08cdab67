irqsim_checks(irqsim_table irqsim_scenario irqsim_trace)
if(NOT IRQSIM_CROSS_CC)
  return()
endif()

# The flags of Bao v2.0.0 for the ZCU104.
set(bao_flags -std=c11 -O2 -ffreestanding -fno-pic -fno-pie -mgeneral-regs-only -mcmodel=large
    -mstrict-align -mtune=cortex-a53 -pedantic-errors -Werror -Wall -Wextra -Warith-conversion
    -Wcast-qual -Wconversion -Wimplicit-fallthrough -Wmissing-declarations -Wmissing-prototypes
    -Wshadow -Wsign-conversion -Wstrict-prototypes -Wswitch-default -Wunused-macros -Wvla)
set(rtm ${PROJECT_SOURCE_DIR}/rtm)
file(GLOB sources CONFIGURE_DEPENDS ${rtm}/core/*.c ${rtm}/drivers/*.c ${rtm}/policies/*.c)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS ${rtm}/*.h harness/*.h)
# And what the port adds to them.
file(STRINGS ${rtm}/ports/bao/port.mk own_flags REGEX "^rtm_flags := ")
string(REPLACE "rtm_flags := " "" own_flags ${own_flags})
separate_arguments(own_flags)
set(compile ${IRQSIM_CROSS_CC} ${bao_flags} ${own_flags} -I${rtm}/include -nostdlib)

add_custom_command(OUTPUT rtm.o DEPENDS ${sources} ${headers} ${rtm}/ports/bao/port.mk VERBATIM
                   COMMAND ${compile} -r ${sources} -o rtm.o)
foreach(program run count)
  set(own ${program}.c machine.c start.S)
  list(TRANSFORM own PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/harness/)
  list(APPEND own ${rtm}/ports/aarch64/el2.c ${rtm}/ports/aarch64/report.c)
  add_custom_command(OUTPUT ${program}.elf DEPENDS rtm.o ${own} harness/harness.ld VERBATIM
    COMMAND ${compile} -I${rtm} -mno-outline-atomics -static -Wl,--build-id=none
            -T ${CMAKE_CURRENT_SOURCE_DIR}/harness/harness.ld rtm.o ${own} -o ${program}.elf)
endforeach()
add_custom_target(rtm-harness DEPENDS run.elf count.elf)
add_dependencies(check_rtm_qemu_harness rtm-harness)
add_dependencies(check_rtm_qemu_costs rtm-harness)

include(Guests)
irqsim_guests(rtm-fighter ${CMAKE_CURRENT_BINARY_DIR} ${CMAKE_CURRENT_SOURCE_DIR}/cases/fighter.c)
