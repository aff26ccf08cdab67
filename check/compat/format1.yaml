# A platform file of format 1. It must load for ever: do not change it.
format: 1
name: slow-board
description: A ZCU104 with slower clocks.
parameters:
  cpu.clock: {value: 1.1GHz, origin: documented, source: "The board's preset"}
  l2.latency: {value: 18.5cycles, origin: calibrated, range: [10cycles, 26cycles]}
  l2.replacement: lru
  dram.cl: 13.93ns
residuals:
  - {figure: solo, unit: ns, measured: 547000, model: 550000, error_percent: 0.5}
