# The plugin is loaded into QEMU, so it has its own copies of what it uses, with no sanitizer.
file(GLOB sources CONFIGURE_DEPENDS *.c ../remote-port/*.c)
list(FILTER sources EXCLUDE REGEX "/socket\\.c$")
add_library(irqsim-plugin MODULE ${sources} ${PROJECT_SOURCE_DIR}/model/base/fault.c)
target_include_directories(irqsim-plugin PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/model)
target_compile_options(irqsim-plugin PRIVATE ${IRQSIM_STRICT_WARNINGS} -fno-sanitize=all)
target_link_options(irqsim-plugin PRIVATE -fno-sanitize=all)
target_link_libraries(irqsim-plugin PkgConfig::GLIB)
set_target_properties(irqsim-plugin PROPERTIES PREFIX "" OUTPUT_NAME qemu-plugin
                      C_VISIBILITY_PRESET hidden LIBRARY_OUTPUT_DIRECTORY ${IRQSIM_LIB_DIR})
irqsim_needs(irqsim-plugin)
install(TARGETS irqsim-plugin DESTINATION lib/irqsim)
