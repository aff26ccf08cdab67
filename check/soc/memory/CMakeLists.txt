irqsim_checks(irqsim_memory)

# Cachegrind must see this program's own accesses and no others, so it is optimised and has no
# sanitizer.
add_executable(check-stream stream/main.c)
set_target_properties(check-stream PROPERTIES COMPILE_OPTIONS -O2 LINK_OPTIONS ""
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/check)
add_dependencies(check_soc_memory_cachegrind check-stream)
set_tests_properties(soc_memory.cachegrind PROPERTIES LABELS release-only)

# The plain model is most of its test's time.
target_compile_options(check_soc_memory PRIVATE -O1)
