irqsim_library(board_log irqsim_table irqsim_trace m)
