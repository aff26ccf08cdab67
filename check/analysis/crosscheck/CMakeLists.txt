irqsim_checks(irqsim_crosscheck irqsim_scenario PkgConfig::ZLIB)
irqsim_fuzzer(console RUNS 1500 SEEDS console.seed LIBRARIES check_analysis_crosscheck)
