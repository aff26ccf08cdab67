cmake_minimum_required(VERSION 3.25)
project(own_platform CXX)

find_package(irqsim 1 REQUIRED COMPONENTS modules)

add_executable(own_platform main.cpp)
target_link_libraries(own_platform PRIVATE irqsim::modules)
