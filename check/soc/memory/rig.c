#include "rig.h"

const struct platform round_platform = {
    .cpu_hz = 1000000000,
    .code_instruction_mc = 1000,
    .instruction_mc = 1000,
    .loop_instructions = 5,
    .l1i_bytes = 32 * KIB,
    .l1i_ways = 2,
    .l1d_bytes = 32 * KIB,
    .l1d_ways = 4,
    .l1d_latency_mc = 3000,
    .l1d_eviction_mc = 24000,
    .store_buffer = 4,
    .store_fills = 1,
    .l2_bytes = MIB,
    .l2_ways = 16,
    .l2_exclusive = true,
    .l2_latency_mc = 16000,
    .l2_transfer_mc = 8000,
    .prefetch_depth = 5,
    .prefetch_trigger = 2,
    .prefetch_stride = 4,
    .streaming_l1 = 4,
    .streaming_l2 = 128,
    .micro_tlb_entries = 10,
    .tlb_entries = 512,
    .tlb_latency_mc = 2000,
    .bus_hz = 500000000,
    .bus_writes = 16,
    .bus_write_gap_ps = 2 * NS,
    .bus_latency_ps = 60 * NS,
    .dram_bytes = 256 * MIB,
    .dram_hz = 1000000000,
    .dram_cl_ps = 14 * NS,
    .dram_cwl_ps = 12 * NS,
    .dram_rcd_ps = 15 * NS,
    .dram_rp_ps = 16 * NS,
    .dram_ras_ps = 33 * NS,
    .dram_wr_ps = 15 * NS,
    .dram_turnaround_ps = 8 * NS,
    .dram_refresh_interval_ps = PS_PER_S,
    .dram_refresh_ps = 260 * NS,
    .dram_group_bit = 6,
    .dram_bank_bit = 14,
    .dram_row_bit = 16,
    .dram_write_wait_ps = 150 * NS,
    .dram_switch_ps = 50 * NS,
};

static void passed(void *context, unsigned cpu, uint64_t time_ps, uint64_t count, uint64_t pass_ps)
{
    struct rig *rig = context;
    if (time_ps < rig->reported_ps)
        ck_abort_msg("a pass was reported out of order");
    rig->reported_ps = time_ps;
    rig->passes[cpu].count += count;
    rig->passes[cpu].total_ps += count * pass_ps;
    rig->passes[cpu].last_ps = pass_ps;
}

struct rig *rig_make(const struct platform *platform, uint64_t seed)
{
    static struct rig rig;
    cluster_destroy(rig.cluster);
    rig = (struct rig){
        .cluster = cluster_create(platform, seed, (struct pass_listener){&rig, passed}),
    };
    rig.space = cluster_allocate(rig.cluster, 0, 16 * MIB, ALL_COLORS);
    return &rig;
}

struct op loop_over(enum op_kind kind, uint64_t address, uint64_t size_bytes)
{
    return (struct op){.kind = kind,
                       .stride_bytes = LINE_BYTES,
                       .width_bytes = 8,
                       .count = size_bytes / LINE_BYTES,
                       .address = address};
}

uint64_t rig_time_on(struct rig *rig, unsigned cpu, const struct space *space, struct op op)
{
    struct job job = {.ops = &op, .op_count = 1, .space = space};
    uint64_t start_ps = rig->now_ps;
    cluster_start(rig->cluster, cpu, &job);
    struct cluster_stop stop = cluster_run(rig->cluster, NEVER);
    ck_assert_int_eq(stop.reason, STOP_JOB_DONE);
    rig->now_ps = stop.time_ps;
    return stop.time_ps - start_ps;
}

uint64_t rig_time(struct rig *rig, struct op op)
{
    rig->now_ps = cluster_run(rig->cluster, rig->now_ps + 10000 * NS).time_ps;
    return rig_time_on(rig, 0, rig->space, op);
}

uint64_t rig_count(struct rig *rig, enum counter counter)
{
    return cluster_count(rig->cluster, 0, counter, LEVEL_GUEST);
}
