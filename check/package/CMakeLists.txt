# Someone else's project, which scripts/checks/install.sh builds against an installed copy. In our
# own build it only gives the linter its flags.
cmake_minimum_required(VERSION 3.25)
if(TARGET irqsim_rtm)
  add_library(check_package OBJECT EXCLUDE_FROM_ALL use_rtm.c)
  target_link_libraries(check_package irqsim_rtm)
  return()
endif()

project(use_rtm C)
find_package(irqsim 1 REQUIRED COMPONENTS rtm)
add_executable(use_rtm use_rtm.c)
target_link_libraries(use_rtm irqsim::rtm)
