/* Turns what the CPU executes into records. These callbacks are the plugin's hot path. */
#ifndef IRQSIM_PLUGIN_BATCH_H
#define IRQSIM_PLUGIN_BATCH_H

#include "qemu-bridge/plugin/channel.h"
#include "qemu-bridge/plugin/qemu.h"

/* `ram` is QEMU's own mapping of the guest's RAM, and `ram_address` what QEMU reports for an access
 * to its first byte. */
void batch_attach(uint8_t *ram, uint64_t ram_address);

/* Adds the callbacks for a block of the guest's code, which lies at `offset` in its RAM. The block
 * calls `when_full` first if the batch is full. */
void batch_instrument(struct qemu_block *block, uint64_t offset, void (*when_full)(void));

void batch_begin(uint64_t *records);

/* Counts the records so far. More may follow. */
uint32_t batch_flush(void);

/* Keeps a full batch open for the block or two that it takes to halt. */
void batch_allow_overrun(void);

/* The block that was running has trapped at `pc`, so its instructions from there did not run. */
void batch_trapped(uint64_t pc);

/* Counts an instruction that the plugin has emulated. */
void batch_count_instruction(void);

/* The instruction that trapped. */
uint32_t batch_instruction_at(uint64_t pc);

#endif
