# The RTM as the simulator links it. The same sources go, through share/irqsim/rtm, into every
# directory that `irqsim generate` writes.
file(GLOB sources CONFIGURE_DEPENDS core/*.c drivers/*.c policies/*.c)
add_library(irqsim_rtm STATIC ${sources})
target_include_directories(irqsim_rtm PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                             $<INSTALL_INTERFACE:share/irqsim/rtm/include>)
target_compile_options(irqsim_rtm PRIVATE -ffreestanding ${IRQSIM_STRICT_WARNINGS})

foreach(directory include/rtm core drivers policies ports/aarch64 ports/bao)
  file(GLOB files CONFIGURE_DEPENDS ${directory}/*.[ch] ${directory}/*.mk)
  irqsim_data(rtm/${directory} ${files})
endforeach()
