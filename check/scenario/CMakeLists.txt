irqsim_checks(irqsim_scenario)

set(source ${PROJECT_SOURCE_DIR})
irqsim_fuzzer(scenario RUNS 4000 LIBRARIES irqsim_lint DICTIONARY yaml.dict
              SEEDS ${source}/model/cli/starter.scn anchors.scn small.scn)
irqsim_fuzzer(platform RUNS 600 LIBRARIES irqsim_scenario DICTIONARY yaml.dict
              SEEDS ${source}/check/compat/format1.yaml)
