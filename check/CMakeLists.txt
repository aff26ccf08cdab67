add_library(irqsim_check STATIC support/support.c)
target_include_directories(irqsim_check PUBLIC . ${PROJECT_SOURCE_DIR}/model)
target_link_libraries(irqsim_check PUBLIC PkgConfig::CHECK PkgConfig::GLIB PkgConfig::JANSSON m)
target_compile_definitions(irqsim_check PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                BUILD_DIR="${PROJECT_BINARY_DIR}"
                                                SANITIZED=$<BOOL:${IRQSIM_SANITIZE}>)

# irqsim_checks([LIBRARY...]) makes a program and a test of each test_*.c and test_*.cpp in this
# directory. Its other source files are helpers that all of them can use.
function(irqsim_checks)
  file(RELATIVE_PATH area ${PROJECT_SOURCE_DIR}/check ${CMAKE_CURRENT_SOURCE_DIR})
  string(MAKE_C_IDENTIFIER ${area} area)
  file(GLOB tests CONFIGURE_DEPENDS test_*.c test_*.cpp)
  file(GLOB helpers CONFIGURE_DEPENDS *.c *.cpp)
  list(REMOVE_ITEM helpers ${tests})
  list(FILTER helpers EXCLUDE REGEX "/fuzz_[^/]*$")
  set(libraries ${ARGN} irqsim_check)
  if(helpers)
    add_library(check_${area} STATIC ${helpers})
    target_link_libraries(check_${area} PUBLIC ${libraries})
    set(libraries check_${area})
  endif()
  foreach(test IN LISTS tests)
    cmake_path(GET test STEM name)
    string(REGEX REPLACE "^test_" "" name ${name})
    add_executable(check_${area}_${name} ${test})
    target_link_libraries(check_${area}_${name} ${libraries})
    add_test(NAME ${area}.${name} COMMAND check_${area}_${name})
    set_tests_properties(${area}.${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
  endforeach()
endfunction()

include(Fuzzers)

# Tests are not worth the optimiser's time.
add_compile_options(-O0)
irqsim_add_directories()
