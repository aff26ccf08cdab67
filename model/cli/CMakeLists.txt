file(GLOB sources CONFIGURE_DEPENDS *.c)
set(commands ${sources})
list(FILTER commands INCLUDE REGEX "/cmd_[a-z_]+\\.c$")
list(TRANSFORM commands REPLACE "^.*/(cmd_[a-z_]+)\\.c$" "\\1")
list(JOIN commands ", " names)
list(JOIN commands ", &" addresses)
file(CONFIGURE OUTPUT command_list.c CONTENT [[
#include "cli/commands.h"
extern const struct command @names@;
const struct command *const cli_commands[] = {&@addresses@, NULL};
]])

add_executable(irqsim ${sources} ${CMAKE_CURRENT_BINARY_DIR}/command_list.c)
target_compile_options(irqsim PRIVATE ${IRQSIM_STRICT_WARNINGS})
target_link_libraries(irqsim PRIVATE irqsim-libraries)
add_dependencies(irqsim irqsim-data)
set_target_properties(irqsim PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
install(TARGETS irqsim)

irqsim_data(. starter.scn)

set(schema ${IRQSIM_SHARE_DIR}/schema/scenario.json)
file(MAKE_DIRECTORY ${IRQSIM_SHARE_DIR}/schema)
add_custom_command(OUTPUT irqsim.1.gz irqsim.bash ${schema} DEPENDS irqsim VERBATIM
  COMMAND irqsim schema > ${schema}
  COMMAND irqsim manual > irqsim.1
  COMMAND gzip -9nf irqsim.1
  COMMAND irqsim completion > irqsim.bash)
add_custom_target(irqsim-help ALL DEPENDS irqsim.1.gz irqsim.bash)
install(FILES ${schema} DESTINATION share/irqsim/schema)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/irqsim.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/irqsim.bash RENAME irqsim
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
