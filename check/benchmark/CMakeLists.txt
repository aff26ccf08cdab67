# What scripts/benchmark.sh measures irqsim against. The floor gets the best that the compiler has.
foreach(program IN ITEMS floor stream)
  add_executable(benchmark-${program} EXCLUDE_FROM_ALL ${program}.c)
  target_include_directories(benchmark-${program} PRIVATE ${PROJECT_SOURCE_DIR}/model)
endforeach()
target_link_libraries(benchmark-floor PkgConfig::GLIB)
target_compile_options(benchmark-floor PRIVATE -O3 -march=native)
target_compile_options(benchmark-stream PRIVATE -O2)
