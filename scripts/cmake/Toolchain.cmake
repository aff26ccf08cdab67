# Language levels, warnings and sanitizers for everything that is built for the host.
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17) # Debian's SystemC links only with the level it was built for.
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(IRQSIM_WERROR "Treat warnings as errors" OFF)
option(IRQSIM_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(IRQSIM_FUZZ "Link the fuzzers with libFuzzer; needs clang" OFF)
option(IRQSIM_COVERAGE "Count the lines and branches that run, for gcov" OFF)

add_compile_definitions(_GNU_SOURCE)
# Fused multiply-adds would make the last digit of a figure depend on the compiler.
add_compile_options(-ffp-contract=off -Wall -Wextra)
if(IRQSIM_SANITIZE)
  # Unoptimised, the simulations in the tests would take several times as long.
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(IRQSIM_COVERAGE)
  add_compile_options(--coverage)
  add_link_options(--coverage)
endif()

set(IRQSIM_STRICT_WARNINGS -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Wcast-qual -Wvla
    -Wformat=2 -Wundef $<$<COMPILE_LANGUAGE:C>:-Wmissing-prototypes>
    $<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes> $<$<BOOL:${IRQSIM_WERROR}>:-Werror>)
