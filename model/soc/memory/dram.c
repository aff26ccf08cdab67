#include "soc/memory/dram.h"

enum {
    CLOCKS_PER_LINE = 4, /* 8 bytes on each edge */
};

void dram_init(struct dram *dram, const struct platform *platform)
{
    uint64_t burst_ps = CLOCKS_PER_LINE * PS_PER_S / platform->dram_hz;
    *dram = (struct dram){
        .refresh_due_ps = platform->dram_refresh_interval_ps,
        .burst_ps = burst_ps,
        .write_ps = platform->dram_cwl_ps + burst_ps + platform->dram_wr_ps,
        .read_ps = platform->dram_cl_ps + burst_ps,
        .turn_ps = platform->dram_cwl_ps + burst_ps + platform->dram_turnaround_ps,
        .rcd_ps = platform->dram_rcd_ps,
        .rp_ps = platform->dram_rp_ps,
        .ras_ps = platform->dram_ras_ps,
        .refresh_interval_ps = platform->dram_refresh_interval_ps,
        .refresh_ps = platform->dram_refresh_ps,
        .write_wait_ps = platform->dram_write_wait_ps,
        .switch_ps = platform->dram_switch_ps,
        .row_shift = (unsigned)platform->dram_row_bit - LINE_BITS,
    };
    uint64_t group_shift = platform->dram_group_bit - LINE_BITS;
    uint64_t bank_shift = platform->dram_bank_bit - LINE_BITS;
    dram->map_mask = (1U << MAX(group_shift + 1, bank_shift + 2)) - 1;
    for (uint32_t line = 0; line <= dram->map_mask; line++)
        dram->map[line] = (uint8_t)((line >> bank_shift & 3) * 2 + (line >> group_shift & 1));
    for (unsigned i = 0; i < DRAM_BANKS; i++) {
        dram->banks[i].row = NO_ROW;
        for (unsigned source = 0; source <= NOT_A_STORE; source++)
            dram->banks[i].written_rows[source] = NO_ROW;
    }
}

/* Only the last refresh that was due can still matter. It closes every row. */
void dram_refresh(struct dram *dram, uint64_t time_ps)
{
    uint64_t start_ps = time_ps - time_ps % dram->refresh_interval_ps;
    dram->refresh_due_ps = start_ps + dram->refresh_interval_ps;
    for (unsigned i = 0; i < DRAM_BANKS; i++) {
        dram->banks[i].row = NO_ROW;
        dram->banks[i].close_ps = dram->banks[i].precharge_ps = 0;
        dram->banks[i].ready_ps = later(dram->banks[i].ready_ps, start_ps) + dram->refresh_ps;
    }
}
