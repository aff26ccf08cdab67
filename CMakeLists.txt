cmake_minimum_required(VERSION 3.25)
project(irqsim VERSION 1.0.0 LANGUAGES C CXX
        DESCRIPTION "Simulator for IRQ coloring on the ZCU104")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/scripts/cmake)
include(GNUInstallDirs)
include(Toolchain)
include(Dependencies)
include(Targets)

irqsim_add_directories(rtm model qemu-bridge scenarios)
include(Package)

option(BUILD_TESTING "Build the Check suites" ON)
if(BUILD_TESTING AND CHECK_FOUND)
  enable_testing()
  add_subdirectory(check)
endif()
