irqsim_checks(irqsim_board_log)
irqsim_fuzzer(column RUNS 10000 SEEDS seeds/spaces.log seeds/semicolons.log
              LIBRARIES irqsim_board_log)
