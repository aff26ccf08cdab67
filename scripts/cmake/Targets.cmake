# One directory is one library, made of every source file in it.

# All of them, for the program.
add_library(irqsim-libraries INTERFACE)

# irqsim_library(NAME [DEPENDENCY...]) makes irqsim_NAME. Headers are included by their path from
# model/, or from the top for qemu-bridge/.
function(irqsim_library name)
  file(GLOB sources CONFIGURE_DEPENDS *.c *.cpp)
  add_library(irqsim_${name} STATIC ${sources})
  target_include_directories(irqsim_${name} PUBLIC
    $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/model> $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_options(irqsim_${name} PRIVATE ${IRQSIM_STRICT_WARNINGS})
  target_link_libraries(irqsim_${name} PUBLIC ${ARGN})
  target_link_libraries(irqsim-libraries INTERFACE irqsim_${name})
endfunction()

# Adds the named directories, or with no names every subdirectory that has a build file.
function(irqsim_add_directories)
  set(patterns ${ARGN})
  if(NOT patterns)
    set(patterns *)
  endif()
  foreach(pattern IN LISTS patterns)
    file(GLOB lists CONFIGURE_DEPENDS ${pattern}/CMakeLists.txt)
    foreach(list IN LISTS lists)
      cmake_path(GET list PARENT_PATH directory)
      add_subdirectory(${directory})
    endforeach()
  endforeach()
endfunction()

# What the program finds at run time lies in the build tree as it does once installed.
set(IRQSIM_SHARE_DIR ${PROJECT_BINARY_DIR}/share/irqsim)
set(IRQSIM_LIB_DIR ${PROJECT_BINARY_DIR}/lib/irqsim)

# irqsim_data(DIRECTORY FILE...) stages and installs source files in share/irqsim/DIRECTORY.
function(irqsim_data directory)
  foreach(file IN LISTS ARGN)
    cmake_path(GET file FILENAME name)
    configure_file(${file} ${IRQSIM_SHARE_DIR}/${directory}/${name} COPYONLY)
  endforeach()
  install(FILES ${ARGN} DESTINATION share/irqsim/${directory})
endfunction()

# irqsim_needs(TARGET...) builds the targets, such as guests, whenever the program is built.
add_custom_target(irqsim-data)
function(irqsim_needs)
  add_dependencies(irqsim-data ${ARGN})
endfunction()
