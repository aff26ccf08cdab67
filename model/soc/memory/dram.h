/* DDR4 behind an open-page controller: eight banks, their rows, turnaround and refresh.
 *
 * Requests come in time order, and each books its bank at once. */
#ifndef IRQSIM_SOC_MEMORY_DRAM_H
#define IRQSIM_SOC_MEMORY_DRAM_H

#include "base/limits.h"
#include "scenario/platform.h"
#include "soc/memory/line.h"

enum {
    DRAM_BANKS = 8,
    NO_ROW = 1 << LINE_NUMBER_BITS,
    MOST_MAP_LINES = 1 << 16, /* banks are picked by address bits up to 21 */
    /* A write's source is the core whose store causes it, or this if a load or a fetch does. */
    NOT_A_STORE = MAX_CPUS,
};

struct bank {
    _Alignas(LINE_BYTES) uint32_t row;   /* open */
    uint32_t written_rows[MAX_CPUS + 1]; /* by each source's last write */
    uint64_t ready_ps;                   /* for the next column command */
    uint64_t close_ps;                   /* when the row may be closed */
    uint64_t precharge_ps;               /* tRP, or 0 if no row is open */
};

struct dram {
    struct bank banks[DRAM_BANKS];
    uint64_t refresh_due_ps;
    uint64_t writing_ps; /* the last write's command, after which reads wait for the turnaround */
    uint64_t blocked_ps; /* for how long */
    uint64_t burst_ps;
    uint64_t write_ps; /* command to end of recovery */
    uint64_t read_ps;  /* command to end of data */
    uint64_t turn_ps;  /* a write's command to a read's */
    uint64_t rcd_ps, rp_ps, ras_ps, refresh_interval_ps, refresh_ps;
    uint64_t write_wait_ps, switch_ps;
    unsigned row_shift;
    uint32_t map_mask;
    uint8_t map[MOST_MAP_LINES]; /* the bank of a line, by its low bits */
};

void dram_init(struct dram *dram, const struct platform *platform);
void dram_refresh(struct dram *dram, uint64_t time_ps);

HOT struct bank *dram_bank(struct dram *dram, uint32_t line)
{
    return &dram->banks[dram->map[line & dram->map_mask]];
}

HOT uint32_t dram_row(const struct dram *dram, uint32_t line)
{
    return line_number(line) >> dram->row_shift;
}

/* When the bank can take a command. */
HOT uint64_t dram_await(struct dram *dram, const struct bank *bank, uint64_t time_ps)
{
    if (G_UNLIKELY(time_ps >= dram->refresh_due_ps))
        dram_refresh(dram, time_ps);
    return later(time_ps, bank->ready_ps);
}

/* When a column command to the row can go. `misses` is all ones unless the row is open already:
 * the host cannot guess that of a read, so a mask chooses and not a branch. */
HOT uint64_t dram_open(struct dram *dram, struct bank *bank, uint32_t row, uint64_t time_ps,
                       uint64_t misses)
{
    uint64_t activate_ps = (later(time_ps, bank->close_ps) + bank->precharge_ps - time_ps) & misses;
    uint64_t keep_ps = bank->close_ps & ~misses;
    bank->row = row;
    bank->precharge_ps = dram->rp_ps;
    time_ps += activate_ps;
    bank->close_ps = ((time_ps + dram->ras_ps) & misses) | keep_ps;
    return time_ps + (dram->rcd_ps & misses);
}

/* When the data has left the DRAM. */
HOT uint64_t dram_read(struct dram *dram, uint32_t line, uint64_t time_ps)
{
    struct bank *bank = dram_bank(dram, line);
    uint32_t row = dram_row(dram, line);
    time_ps = dram_await(dram, bank, time_ps);
    uint64_t command_ps = dram_open(dram, bank, row, time_ps, -(uint64_t)(bank->row != row));
    /* A read that comes before the write's command goes first: the difference wraps round. */
    uint64_t since_write_ps = command_ps - dram->writing_ps;
    command_ps += dram->blocked_ps - MIN(since_write_ps, dram->blocked_ps);
    bank->ready_ps = command_ps + dram->burst_ps;
    return command_ps + dram->read_ps;
}

/* The controller gathers a source's writes to one row, so only the first costs a bank anything.
 * Returns whether this is such a first. One that a store causes comes alone, so the controller
 * switches to writing for it, and its bank serves no read until it is answered. */
HOT bool dram_write(struct dram *dram, uint32_t line, uint64_t time_ps, unsigned source)
{
    struct bank *bank = dram_bank(dram, line);
    uint32_t row = dram_row(dram, line);
    if (bank->written_rows[source] == row)
        return false;
    bool alone = source != NOT_A_STORE;
    uint64_t answered_ps = later(time_ps, bank->ready_ps) + (alone ? dram->write_wait_ps : 0);
    uint64_t command_ps = dram_await(dram, bank, time_ps);
    if (G_LIKELY(bank->row != row))
        command_ps = dram_open(dram, bank, row, command_ps, UINT64_MAX);
    bank->written_rows[source] = row;
    bank->ready_ps = later(command_ps + dram->burst_ps, answered_ps);
    bank->close_ps = later(bank->close_ps, command_ps + dram->write_ps);
    dram->writing_ps = command_ps;
    dram->blocked_ps = dram->turn_ps + (alone ? dram->switch_ps : 0);
    return true;
}

#endif
