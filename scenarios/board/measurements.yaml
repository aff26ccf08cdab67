# docs/calibration.md describes this format, and docs/accuracy.md the results. A bound records the
# error that the model has today, with room for the noise of a short run: it is not a target.
format: 1
description: Published measurements of the ZCU104 and its relatives.

sources:
  paper: >-
    Costa et al., IRQ Coloring, NG-RES 2023, DOI 10.4230/OASIcs.NG-RES.2023.2 (CC BY 4.0)
  shedding-light: >-
    Martins and Pinto, RTAS 2023: our reductions of the logs in
    ESRGv3/shedding-light-static-partitioning-hypervisors at 3e2f006
  lime: LLNL/lime at 34ccd1b, on a Sidewinder board
  sbc-bench: ThomasKaiser/sbc-bench at 53f7951, on other Cortex-A53 chips

runs:
  solo: {scenario: ../paper-degradation.scn, policy: solo, set: {duration: 30ms}}
  dm0: &held {scenario: ../paper-degradation.scn, policy: dm0, set: {duration: 150ms}}
  dm1: {<<: *held, policy: dm1}
  dm2: {<<: *held, policy: dm2}
  dm3: {<<: *held, policy: dm3}
  # The fail-safe as the RTM reaches it, not held.
  graded: {scenario: ../paper-degradation.scn, policy: graded}

  native: {scenario: latency.scn, set: {vms.noise: null, hypervisor.kind: none}}
  bao: {scenario: latency.scn, set: {vms.noise: null}}
  colored: {scenario: latency.scn, set: {vms.noise: null, vms.victim.colors: [0, 1, 2, 3]}}
  noisy: {scenario: latency.scn, set: {duration: 2015ms}} # 200 samples, as on the board
  burst-native: {scenario: burst.scn, set: {hypervisor.kind: none}}
  burst-bao: {scenario: burst.scn}
  sgi-native: {scenario: sgi.scn, set: {hypervisor.kind: none}}
  sgi-bao: {scenario: sgi.scn}

  memset: {scenario: memset.scn}
  chase-16k: {scenario: chase.scn}
  chase-128k:
    scenario: chase.scn
    set: {vms.guest.background.0.size: 128KiB, duration: 3ms, warmup: 1ms}
  chase-2m:
    scenario: chase.scn
    set: {vms.guest.background.0.size: 2MiB, duration: 40ms, warmup: 15ms}

  three-cpus: {scenario: ../paper-motivation.scn, policy: three-cpus, set: {duration: 150ms}}
  whole-lines-solo:
    scenario: ../paper-motivation.scn
    policy: solo
    set: &whole-lines
      duration: 60ms
      vms.asil-d.irqs.control.work: &every-byte [{op: write, size: 1MiB, stride: 8, width: 8}]
      vms.qm.irqs.load1.work: *every-byte
      vms.qm.irqs.load2.work: *every-byte
      vms.qm.irqs.load3.work: *every-byte
  whole-lines: {scenario: ../paper-motivation.scn, policy: three-cpus, set: *whole-lines}

  ecu-alone: &alone
    scenario: ../paper-ecu.scn
    policy: none
    idle: [asil-c, asil-b, qm]
  ecu-alone-irq: {<<: *alone, policy: irq-coloring}
  ecu-alone-cache: {<<: *alone, policy: cache-coloring}
  ecu-irq: {scenario: ../paper-ecu.scn, policy: irq-coloring}
  ecu-cache: {scenario: ../paper-ecu.scn, policy: cache-coloring}

measurements:
  write-alone:
    description: Writing 1 MiB, alone
    source: paper
    use: fit
    board: 547us
    run: solo
    metric: vms.asil-d.irqs.control.execution_ns.mean
    bound: 3%
  dm0:
    description: Writing 1 MiB in DM0, with 4 interrupts on
    source: paper
    use: fit
    board: 3823us
    run: dm0
    metric: vms.asil-d.irqs.control.execution_ns.mean
    target: 10%
    bound: 3%
  dm1:
    description: In DM1, with 3 on
    source: paper
    use: predict
    board: 2796us
    run: dm1
    metric: vms.asil-d.irqs.control.execution_ns.mean
    bound: 6%
  dm2:
    description: In DM2, with 2 on
    source: paper
    use: predict
    board: 1632us
    run: dm2
    metric: vms.asil-d.irqs.control.execution_ns.mean
    bound: 4%
  dm3:
    description: In DM3, with 1 on
    source: paper
    use: predict
    board: 1114us
    run: dm3
    metric: vms.asil-d.irqs.control.execution_ns.mean
    bound: 5%
    note: The paper prints 114 us; its stated reduction of 70.87 % gives 1114.
  fail-safe:
    description: In the fail-safe
    source: paper
    use: predict
    board: 550us
    run: graded
    metric: vms.asil-d.irqs.control.by_mode.fail_safe.execution_ns.mean
    bound: 13%
  latency-native:
    description: Timer deadline to handler, with no hypervisor
    source: shedding-light
    use: fit
    board: 222ns
    spread: 190-250
    run: native
    metric: vms.victim.irqs.tick.latency_ns.mean
    bound: 4%
  latency-bao:
    description: The same under Bao
    source: shedding-light
    use: fit
    board: 906ns
    spread: 840-930
    run: bao
    metric: vms.victim.irqs.tick.latency_ns.mean
    bound: 4%
  latency-colored:
    description: Under Bao with 4 of 8 colors
    source: shedding-light
    use: predict
    board: 905ns
    spread: 850-930
    run: colored
    metric: vms.victim.irqs.tick.latency_ns.mean
    bound: 4%
  latency-noisy:
    description: Under Bao with two interfering cores
    source: shedding-light
    use: fit
    board: 7322ns
    spread: 6010-9420
    run: noisy
    metric: vms.victim.irqs.tick.latency_ns.mean
    target: 10%
    bound: 3%
  latency-noisy-stddev:
    description: Its standard deviation
    source: shedding-light
    use: context
    board: 616ns
    run: noisy
    metric: vms.victim.irqs.tick.latency_ns.stddev
    target: 2x
    bound: 59%
  el2-instructions:
    description: EL2 instructions for each interrupt
    source: shedding-light
    use: fit
    board: 188
    run: bao
    metric: vms.victim.pmu_el2.inst_retired / vms.victim.irqs.tick.delivered
    bound: 1%
  el2-accesses:
    description: EL2 data accesses for each interrupt
    source: shedding-light
    use: fit
    board: 119
    run: bao
    metric: vms.victim.pmu_el2.mem_access / vms.victim.irqs.tick.delivered
    bound: 1%
  el2-l1i-refills:
    description: EL2 L1I refills for each interrupt
    source: shedding-light
    use: fit
    board: 25
    spread: 24-26
    run: bao
    metric: vms.victim.pmu_el2.l1i_cache_refill / vms.victim.irqs.tick.delivered
    bound: 1%
  el2-l1d-refills:
    description: EL2 L1D refills for each interrupt
    source: shedding-light
    use: fit
    board: 19
    spread: 12-19
    run: bao
    metric: vms.victim.pmu_el2.l1d_cache_refill / vms.victim.irqs.tick.delivered
    bound: 1%
  guest-l1i-refills:
    description: The guest's L1I refills for each interrupt
    source: shedding-light
    use: fit
    board: 13
    spread: 10-14
    run: bao
    metric: vms.victim.pmu_guest.l1i_cache_refill / vms.victim.irqs.tick.delivered
    bound: 1%
  el2-l2-alone:
    description: EL2 L2 refills for each interrupt, alone
    source: shedding-light
    use: predict
    board: 0
    scale: 1
    run: bao
    metric: vms.victim.pmu_el2.l2d_cache_refill / vms.victim.irqs.tick.delivered
    bound: 1%
    note: The error is a share of one refill.
  el2-l2-noisy:
    description: The same with interference
    source: shedding-light
    use: predict
    board: 40
    spread: 38-46
    run: noisy
    metric: vms.victim.pmu_el2.l2d_cache_refill / vms.victim.irqs.tick.delivered
    bound: 12%
  guest-l2-noisy:
    description: The guest's L2 refills in 10 ms with interference
    source: shedding-light
    use: predict
    board: 25
    run: noisy
    metric: vms.victim.pmu_guest.l2d_cache_refill / vms.victim.irqs.tick.delivered
    bound: 20%
    note: The board's figure is a median, and the model's a mean.
  store-loop:
    description: Cycles for each of the 512 stores of the 32 KiB loop
    source: shedding-light
    use: fit
    board: 3.2 cycles
    run: bao
    metric: vms.victim.background.pass_ns.mean * platform.cpu.clock / 1e9 / 512
    bound: 2%
  exc-irq-bao:
    description: EXC_IRQ at EL1 for each interrupt, under Bao
    source: shedding-light
    use: fit
    board: 2
    run: bao
    metric: vms.victim.pmu_guest.exc_irq / vms.victim.irqs.tick.delivered
    bound: 1%
  exc-irq-native:
    description: The same with no hypervisor
    source: shedding-light
    use: fit
    board: 1
    run: native
    metric: vms.victim.pmu_guest.exc_irq / vms.victim.irqs.tick.delivered
    bound: 1%
  burst-native:
    description: A burst of 16, from the trigger to the last handler, with no hypervisor
    source: shedding-light
    use: fit
    board: 9.9us
    run: burst-native
    metric: &burst vms.guest.irqs.line0.latency_ns.mean + vms.guest.irqs.line15.latency_ns.mean
    bound: 2%
    note: The first handler raises line 15 as it starts, so the two latencies add up.
  burst-bao:
    description: The same under Bao
    source: shedding-light
    use: predict
    board: 32.2us
    run: burst-bao
    metric: *burst
    bound: 28%
  sgi-sender:
    description: What an SGI costs its sender under Bao
    source: shedding-light
    use: fit
    board: 1246ns
    run: sgi-bao
    metric: vms.guest.irqs.send.execution_ns.mean - vms.guest.irqs.empty.execution_ns.mean
    bound: 1%
  sgi-bao:
    description: An SGI from send to handler, under Bao
    source: shedding-light
    use: fit
    board: 2709ns
    run: sgi-bao
    metric: vms.guest.irqs.ipi.latency_ns.mean
    bound: 3%
  sgi-native:
    description: The same with no hypervisor
    source: shedding-light
    use: fit
    board: 293ns
    run: sgi-native
    metric: vms.guest.irqs.ipi.latency_ns.mean
    bound: 1%
  refill-cost:
    description: Added time for each extra L2 refill of basicmath-large with interference
    source: shedding-light
    use: context
    board: 188ns
    note: Derived from runs of that program, whose accesses no described loop stands for.
  memset:
    description: memset on one core
    source: lime
    use: fit
    board: 7196 MB/s
    run: memset
    metric: 4194304 * 1000 / vms.guest.background.pass_ns.mean
    bound: 2%
  l1-latency:
    description: A dependent load that hits the L1
    source: sbc-bench
    use: fit
    board: 3 cycles
    run: chase-16k
    metric: vms.guest.background.pass_ns.mean * platform.cpu.clock / 1e9 / 256
    bound: 1%
  chase-128k:
    description: A pointer chase in 128 KiB, with micro-TLB misses
    source: sbc-bench
    use: context
    board: 30 cycles
    spread: 26-32
    run: chase-128k
    metric: vms.guest.background.pass_ns.mean * platform.cpu.clock / 1e9 / 2048
    bound: 31%
  chase-2m:
    description: A pointer chase in 2 MiB
    source: sbc-bench
    use: context
    board: 159ns
    spread: 106-163
    run: chase-2m
    metric: vms.guest.background.pass_ns.mean / 32768
    bound: 19%
  three-cpus:
    description: Slowdown from three interfering cores, with one store to each line
    source: paper
    use: context
    board: 2.48x
    metric: >-
      three-cpus:vms.asil-d.irqs.control.execution_ns.mean /
      solo:vms.asil-d.irqs.control.execution_ns.mean
    bound: 631%
    note: The paper's upper figure. It does not say which loop it ran.
  three-cpus-whole:
    description: The same with stores to every byte
    source: paper
    use: context
    board: 2.48x
    metric: >-
      whole-lines:vms.asil-d.irqs.control.execution_ns.mean /
      whole-lines-solo:vms.asil-d.irqs.control.execution_ns.mean
    bound: 60%
  irq-coloring-alone:
    description: "Figure 7, first claim: IRQ coloring does not slow the critical VM alone"
    source: paper
    use: context
    below: 1.05x
    metric: >-
      ecu-alone-irq:vms.asil-d.irqs.control.execution_ns.mean /
      ecu-alone:vms.asil-d.irqs.control.execution_ns.mean
    bound: 0%
    note: The paper says "not noticeable", which we read as under 5 %.
  cache-coloring-alone:
    description: "Figure 7, first claim: cache coloring does"
    source: paper
    use: context
    above: 1.05x
    metric: >-
      ecu-alone-cache:vms.asil-d.irqs.control.execution_ns.mean /
      ecu-alone:vms.asil-d.irqs.control.execution_ns.mean
    bound: 0%
  irq-over-cache:
    description: "Figure 7, second claim: under interference IRQ coloring is the faster"
    source: paper
    use: context
    below: 1x
    metric: >-
      ecu-irq:vms.asil-d.irqs.control.execution_ns.mean /
      ecu-cache:vms.asil-d.irqs.control.execution_ns.mean
    bound: 0%
    note: The paper gives no rates or budgets for this, so the figure depends on ours.
