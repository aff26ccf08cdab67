irqsim_checks(irqsim_board_log)
irqsim_fuzzer(column RUNS 20000 SEEDS seeds/spaces.log seeds/semicolons.log
              LIBRARIES irqsim_board_log)
