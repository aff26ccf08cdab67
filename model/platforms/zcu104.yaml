format: 1
name: zcu104
description: "AMD ZCU104, four Cortex-A53 cores at 1.2 GHz with 2 GiB of DDR4-2133."
parameters:
  cpu.clock: {value: 1.2GHz, origin: documented, source: "Costa et al. 2023, section 5.1"}
  cpu.instruction: {value: 0.64cycles, origin: calibrated, range: [0.5cycles, 1cycles]}
  cpu.loop_instructions: {value: 5, origin: documented, source: "Martins and Pinto 2023, artifact: 5 instructions for each store"}
  l1i.size: {value: 32KiB, origin: documented, source: "Costa et al. 2023, section 5.1"}
  l1i.ways: {value: 2, origin: documented, source: Cortex-A53 descriptions}
  l1d.size: {value: 32KiB, origin: documented, source: "Costa et al. 2023, section 5.1"}
  l1d.ways: {value: 4, origin: documented, source: Cortex-A53 descriptions}
  l1d.replacement: {value: random, origin: documented, source: "Cortex-A53 TRM, page 2-5"}
  l1d.latency: {value: 3cycles, origin: documented, source: "LLVM's Cortex-A53 scheduling model"}
  l1d.eviction: {value: 20.35cycles, origin: calibrated, range: [4cycles, 40cycles]}
  l1d.store_buffer: {value: 4, origin: assumed, source: The depth is not published}
  l1d.store_fills: {value: 1, origin: assumed, source: 40 cycles a line from the L2 leaves no room for overlap}
  l2.size: {value: 1MiB, origin: documented, source: UG1085}
  l2.ways: {value: 16, origin: documented, source: "Cortex-A53 TRM, 2.1.7"}
  l2.replacement: {value: random, origin: assumed, source: "Not published; the L1 is pseudo-random"}
  l2.exclusive: {value: true, origin: assumed, source: As the Cortex-A35 TRM describes for that core}
  l2.latency: {value: 19.06cycles, origin: calibrated, range: [10cycles, 26cycles]}
  l2.transfer: {value: 8cycles, origin: assumed, source: Four 128-bit beats each way}
  prefetch.streams: {value: 2, origin: documented, source: CPUACTLR_EL1 reset value}
  prefetch.depth: {value: 5, origin: documented, source: CPUACTLR_EL1 reset value}
  prefetch.trigger: {value: 2, origin: documented, source: CPUACTLR_EL1 reset value}
  prefetch.stride: {value: 4, origin: documented, source: "Cortex-A53 TRM, 6.6.2"}
  prefetch.stores: {value: false, origin: assumed, source: "On at reset, but 40 cycles a line from the L2 shows no sign of it"}
  streaming.skip_l1: {value: 4, origin: documented, source: CPUACTLR_EL1 reset value}
  streaming.skip_l2: {value: 128, origin: documented, source: CPUACTLR_EL1 reset value}
  tlb.micro_entries: {value: 10, origin: documented, source: Cortex-A53 descriptions}
  tlb.entries: {value: 512, origin: documented, source: Cortex-A53 descriptions}
  tlb.latency: {value: 2cycles, origin: assumed, source: Not published}
  bus.clock: {value: 533MHz, origin: documented, source: "Derived from the 2021.2 firmware's clock registers"}
  bus.writes: {value: 16, origin: documented, source: "Cortex-A53 TRM, table 7-5"}
  bus.write_gap: {value: 785ps, origin: calibrated, range: [0ns, 5ns]}
  bus.latency: {value: 97.8ns, origin: calibrated, range: [30ns, 140ns]}
  dram.size: {value: 2GiB, origin: documented, source: Board preset}
  dram.clock: {value: 1.066GHz, origin: documented, source: "Board preset: DDR4-2133"}
  dram.cl: {value: 14.06ns, origin: documented, source: "Board preset: 15 clocks"}
  dram.cwl: {value: 13.13ns, origin: documented, source: "Board preset: 14 clocks"}
  dram.trcd: {value: 14.06ns, origin: documented, source: "Board preset: 15 clocks"}
  dram.trp: {value: 14.06ns, origin: documented, source: "Board preset: 15 clocks"}
  dram.tras: {value: 33ns, origin: documented, source: Board preset}
  dram.twr: {value: 15ns, origin: documented, source: JESD79-4}
  dram.turnaround: {value: 7.5ns, origin: documented, source: "JESD79-4, tWTR_L"}
  dram.refresh_interval: {value: 7.7us, origin: documented, source: "Derived from the 2021.2 firmware's controller registers"}
  dram.refresh: {value: 260ns, origin: documented, source: Derived likewise}
  dram.group_bit: {value: 6, origin: documented, source: "Derived from the 2021.2 firmware's ADDRMAP registers"}
  dram.bank_bit: {value: 14, origin: documented, source: Derived likewise}
  dram.row_bit: {value: 16, origin: documented, source: Derived likewise}
  dram.write_wait: {value: 153ns, origin: calibrated, range: [40ns, 250ns]}
  dram.switch: {value: 70ns, origin: assumed, source: "Not published; chosen with the spread of latency under interference in view"}
  timer.clock: {value: 100MHz, origin: documented, source: Board preset}
  generator.clock: {value: 100MHz, origin: assumed, source: The usual first clock of the programmable logic}
  generator.read: {value: 364.1ns, origin: calibrated, range: [100ns, 500ns]}
  generator.write: {value: 180ns, origin: assumed, source: Only the sum of a read and a write is measured}
  gic.read: {value: 22.1ns, origin: calibrated, range: [10ns, 200ns]}
  gic.write: {value: 10ns, origin: assumed, source: "Posted: the core does not wait for the GIC"}
  gic.distributor_write: {value: 205.9ns, origin: calibrated, range: [20ns, 300ns]}
  cpu.exception: {value: 15ns, origin: assumed, source: Two flushes of an 8-stage pipeline}
  cpu.code_instruction: {value: 1.25cycles, origin: assumed, source: "In order, with load-use stalls and taken branches"}
  guest.instructions: {value: 72, origin: assumed, source: As the shipped guest runtime}
  guest.accesses: {value: 36, origin: assumed, source: Likewise}
  guest.code_lines: {value: 13, origin: documented, source: "Martins and Pinto 2023, artifact: L1I refills at EL1"}
  guest.read_lines: {value: 3, origin: assumed, source: "A table of handlers, a pointer to the GIC and the source's state"}
  guest.written_lines: {value: 5, origin: assumed, source: The saved registers and two frames}
  bao.instructions: {value: 188, origin: documented, source: "Martins and Pinto 2023, artifact: retired at EL2"}
  bao.accesses: {value: 119, origin: documented, source: "Likewise: data accesses"}
  bao.code_lines: {value: 25, origin: documented, source: "Likewise: L1I refills"}
  bao.read_lines: {value: 10, origin: documented, source: "Likewise: 19 L1D refills, less the written lines"}
  bao.written_lines: {value: 9, origin: assumed, source: Bao saves 264 bytes of registers and calls four deep}
  bao.spill: {value: 100, origin: documented, source: "Counted in Bao v2.0.0, single-stepped under QEMU"}
  bao.maintenance: {value: 62, origin: documented, source: Likewise}
  bao.refill: {value: 313, origin: documented, source: Likewise}
  bao.scan: {value: 22, origin: documented, source: Likewise}
  bao.trap: {value: 131, origin: documented, source: Likewise}
  bao.field: {value: 95, origin: documented, source: Likewise}
  bao.send: {value: 277, origin: documented, source: Likewise}
  bao.receive: {value: 148, origin: documented, source: Likewise}
  bao.sgi: {value: 204, origin: documented, source: Likewise}
  bao.send_wait: {value: 502ns, origin: calibrated, range: [0ns, 2us]}
  bao.receive_wait: {value: 749ns, origin: calibrated, range: [0ns, 2us]}
  rtm.pass: {value: 71, origin: documented, source: "Counted under QEMU, with the hooks: docs/bao.md"}
  rtm.interrupt: {value: 270, origin: documented, source: Likewise}
  rtm.timer: {value: 360, origin: documented, source: Likewise}
  rtm.feedback_timer: {value: 250, origin: documented, source: Likewise}
  rtm.overflow: {value: 320, origin: documented, source: Likewise}
  rtm.message: {value: 242, origin: documented, source: Likewise}
  rtm.job_end: {value: 305, origin: documented, source: Likewise}
  rtm.decision: {value: 130, origin: documented, source: Likewise}
  rtm.line: {value: 80, origin: documented, source: Likewise}
residuals:
  - {figure: write-alone, unit: us, measured: 547, model: 545.4012, error_percent: -0.3}
  - {figure: dm0, unit: us, measured: 3823, model: 3832.035, error_percent: 0.2}
  - {figure: latency-native, unit: ns, measured: 222, model: 219.66, error_percent: -1.1}
  - {figure: latency-bao, unit: ns, measured: 906, model: 919.08, error_percent: 1.4}
  - {figure: latency-noisy, unit: ns, measured: 7322, model: 7343.4, error_percent: 0.3}
  - {figure: el2-instructions, measured: 188, model: 188, error_percent: 0.0}
  - {figure: el2-accesses, measured: 119, model: 119, error_percent: 0.0}
  - {figure: el2-l1i-refills, measured: 25, model: 25, error_percent: 0.0}
  - {figure: el2-l1d-refills, measured: 19, model: 19, error_percent: 0.0}
  - {figure: guest-l1i-refills, measured: 13, model: 13, error_percent: 0.0}
  - {figure: store-loop, unit: cycles, measured: 3.2, model: 3.198982, error_percent: -0.0}
  - {figure: exc-irq-bao, measured: 2, model: 2, error_percent: 0.0}
  - {figure: exc-irq-native, measured: 1, model: 1, error_percent: 0.0}
  - {figure: burst-native, unit: us, measured: 9.9, model: 9.897, error_percent: -0.0}
  - {figure: sgi-sender, unit: ns, measured: 1246, model: 1246, error_percent: 0.0}
  - {figure: sgi-bao, unit: ns, measured: 2709, model: 2707, error_percent: -0.1}
  - {figure: sgi-native, unit: ns, measured: 293, model: 293, error_percent: 0.0}
  - {figure: memset, unit: MB/s, measured: 7196, model: 7195.646, error_percent: -0.0}
  - {figure: l1-latency, unit: cycles, measured: 3, model: 3, error_percent: 0.0}
