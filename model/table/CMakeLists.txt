irqsim_library(table irqsim_rtm irqsim_base)
