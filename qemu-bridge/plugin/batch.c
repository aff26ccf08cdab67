#include "qemu-bridge/plugin/batch.h"

#include "qemu-bridge/plugin/patch.h"
#include "soc/memory/job.h"

#include <endian.h>
#include <string.h>

enum {
    INSTRUCTION_BYTES = 4,
    PAGE_LINES = PAGE_BYTES / LINE_BYTES,
    PAGES = 4096,
    SHAPE_BITS = 8,
    WIDEST_BYTES = 16,         /* of the Cortex-A53's stores */
    SPARE_INSTRUCTIONS = 1024, /* two of QEMU's longest blocks */
    COUNT_BITS = 16,
    RECORD_STEP_INSTRUCTIONS = 32, /* the model interrupts a core only between records */
};

/* Instructions are numbered through the batch, so that a record needs one subtraction. */
static struct {
    uint64_t *next;
    uint64_t *first;
    uint64_t *limit;
    uint32_t block_start; /* the number of the running block's first instruction */
    uint32_t block_end;
    uint32_t recorded; /* instructions that records have counted */
    uint32_t instruction_limit;
    uint64_t block_offset;
    uint64_t piece_end; /* of the last access, which the same instruction may continue */
    void (*when_full)(void);
    uint8_t *ram;
    uint64_t ram_address;
} batch;

/* The last line fetched at each place in a page. All lines of one L1I set have the same place, so
 * fetching that line again hits and changes nothing, and needs no record. */
static uint64_t fetched[PAGE_LINES];

/* Asking QEMU for an address or a size costs more than all the rest, so both are remembered. */
static struct {
    uint64_t last_byte; /* never 0, which stands for an empty entry */
    uint64_t to_offset;
} pages[PAGES];

static struct {
    uint32_t info;
    uint32_t record; /* its kind and size */
} shapes[1 << SHAPE_BITS];

void batch_attach(uint8_t *ram, uint64_t ram_address)
{
    batch.ram = ram;
    batch.ram_address = ram_address;
}

void batch_begin(uint64_t *records)
{
    batch.first = batch.next = records;
    batch.limit = records + BATCH_RECORDS;
    batch.block_start = batch.block_end = batch.recorded = 0;
    batch.instruction_limit = BATCH_INSTRUCTIONS;
    memset(fetched, 0xff, sizeof fetched);
}

/* `through` is how many of the block's instructions have run once this one has. */
static inline void add(uint64_t record, uint32_t through)
{
    uint32_t number = batch.block_start + through;
    *batch.next++ = record | record_make(RECORD_LOAD, 0, 0, number - batch.recorded);
    batch.recorded = number;
}

uint32_t batch_flush(void)
{
    batch.block_start = batch.block_end;
    if (batch.block_end > batch.recorded)
        add(record_make(RECORD_INSTRUCTIONS, 0, 0, 0), 0);
    return (uint32_t)(batch.next - batch.first);
}

void batch_allow_overrun(void)
{
    batch.limit = batch.first + BUFFER_RECORDS;
    batch.instruction_limit = batch.block_end + SPARE_INSTRUCTIONS;
}

void batch_trapped(uint64_t pc)
{
    uint32_t index = (uint32_t)((pc - batch.block_offset) % PAGE_BYTES / INSTRUCTION_BYTES);
    if (batch.block_start + index < batch.block_end)
        batch.block_end = batch.block_start + index;
}

void batch_count_instruction(void)
{
    batch.block_end++;
}

static uint32_t instruction_at(uint64_t offset)
{
    uint32_t word;
    memcpy(&word, batch.ram + offset, sizeof word);
    return le32toh(word);
}

uint32_t batch_instruction_at(uint64_t pc)
{
    return instruction_at(batch.block_offset / PAGE_BYTES * PAGE_BYTES + pc % PAGE_BYTES);
}

static inline void fetch(uint64_t offset, uint32_t index)
{
    uint64_t line = offset / LINE_BYTES;
    if (fetched[line % PAGE_LINES] != line) {
        fetched[line % PAGE_LINES] = line;
        add(record_make(RECORD_FETCH, line * LINE_BYTES, LINE_BITS, 0), index);
    }
}

static void on_block(unsigned cpu, void *data)
{
    (void)cpu;
    if (batch.block_end >= batch.instruction_limit || batch.next >= batch.limit)
        batch.when_full();
    batch.block_start = batch.block_end;
    if (batch.block_start - batch.recorded >= RECORD_STEP_INSTRUCTIONS)
        add(record_make(RECORD_INSTRUCTIONS, 0, 0, 0), 0);
    batch.block_end += (uint16_t)(uintptr_t)data;
    batch.block_offset = (uintptr_t)data >> COUNT_BITS;
    fetch(batch.block_offset, 0);
}

static void on_line(unsigned cpu, void *data)
{
    (void)cpu;
    uint32_t index = (uint32_t)(uintptr_t)data;
    fetch(batch.block_offset + index * INSTRUCTION_BYTES, index);
}

static inline uint64_t offset_of(uint32_t info, uint64_t address)
{
    size_t index = address / PAGE_BYTES % PAGES;
    if (pages[index].last_byte != (address | (PAGE_BYTES - 1))) {
        const struct qemu_address *physical = qemu_plugin_get_hwaddr(info, address);
        if (!physical)
            return 0;
        pages[index].last_byte = address | (PAGE_BYTES - 1);
        pages[index].to_offset =
            qemu_plugin_hwaddr_phys_addr(physical) - batch.ram_address - address;
    }
    return address + pages[index].to_offset;
}

static inline uint64_t shape_of(uint32_t info)
{
    size_t index = info * 0x9e3779b1U >> (32 - SHAPE_BITS);
    if (shapes[index].info != info) {
        shapes[index].info = info;
        shapes[index].record =
            (uint32_t)record_make(qemu_plugin_mem_is_store(info) ? RECORD_STORE : RECORD_LOAD, 0,
                                  qemu_plugin_mem_size_shift(info), 0);
    }
    return shapes[index].record;
}

/* QEMU reports a pair or a vector in pieces. They are joined again, as wide as the core's. */
static bool join(uint64_t shape, uint64_t offset, uint64_t end)
{
    uint64_t last = batch.next[-1];
    uint64_t size_bytes = end - record_address(last);
    if (offset != batch.piece_end || record_kind_of(last) != record_kind_of(shape) ||
        size_bytes > WIDEST_BYTES || offset % LINE_BYTES == 0)
        return false;
    unsigned size_bits = 64 - (unsigned)__builtin_clzll(size_bytes - 1);
    batch.next[-1] = record_make(record_kind_of(last), record_address(last), size_bits,
                                 record_instructions(last));
    return true;
}

static void on_access(unsigned cpu, uint32_t info, uint64_t address, void *data)
{
    (void)cpu;
    uint32_t through = (uint32_t)(uintptr_t)data;
    uint64_t shape = shape_of(info);
    uint64_t offset = offset_of(info, address);
    uint64_t end = offset + (1U << record_size_bits(shape));
    if (batch.block_start + through != batch.recorded || !join(shape, offset, end))
        add(shape | record_make(RECORD_LOAD, offset, 0, 0), through);
    batch.piece_end = end;
}

static void on_zero_line(unsigned cpu, uint32_t info, uint64_t address, void *data)
{
    (void)cpu;
    uint64_t offset = offset_of(info, address) / LINE_BYTES * LINE_BYTES;
    memset(batch.ram + offset, 0, LINE_BYTES);
    add(record_make(RECORD_STORE, offset, LINE_BITS, 0), (uint32_t)(uintptr_t)data);
}

static void on_invalidate_icache(unsigned cpu, void *data)
{
    (void)cpu;
    add(record_make(RECORD_INVALIDATE_ICACHE, 0, 0, 0), (uint32_t)(uintptr_t)data);
    memset(fetched, 0xff, sizeof fetched);
}

static void on_new_mapping(unsigned cpu, void *data)
{
    (void)cpu;
    (void)data;
    memset(pages, 0, sizeof pages);
}

static bool changes_mapping(uint32_t word)
{
    bool tlbi = (word & 0xfffff000) == 0xd5088000;
    bool sctlr = (word & ~A64_RT) == 0xd5181000;
    bool ttbr_or_tcr = (word & 0xffffff00) == 0xd5182000;
    return tlbi || sctlr || ttbr_or_tcr;
}

static void instrument(struct qemu_instruction *instruction, uint32_t word, uintptr_t through)
{
    bool load_or_store = (word & 0x0a000000) == 0x08000000;
    bool ic_iallu = word == 0xd508751f || word == 0xd508711f;
    if (load_or_store)
        qemu_plugin_register_vcpu_mem_cb(
            instruction, (word & ~A64_RN) == A64_STURB_ZERO ? on_zero_line : on_access,
            QEMU_NO_REGISTERS, QEMU_LOADS_AND_STORES, (void *)through);
    else if (ic_iallu || changes_mapping(word))
        qemu_plugin_register_vcpu_insn_exec_cb(instruction,
                                               ic_iallu ? on_invalidate_icache : on_new_mapping,
                                               QEMU_NO_REGISTERS, (void *)through);
}

void batch_instrument(struct qemu_block *block, uint64_t offset, void (*when_full)(void))
{
    size_t count = qemu_plugin_tb_n_insns(block);
    batch.when_full = when_full;
    qemu_plugin_register_vcpu_tb_exec_cb(block, on_block, QEMU_NO_REGISTERS,
                                         (void *)(offset << COUNT_BITS | count));
    for (size_t i = 0; i < count; i++, offset += INSTRUCTION_BYTES) {
        struct qemu_instruction *instruction = qemu_plugin_tb_get_insn(block, i);
        if (i > 0 && offset % LINE_BYTES == 0)
            qemu_plugin_register_vcpu_insn_exec_cb(instruction, on_line, QEMU_NO_REGISTERS,
                                                   (void *)i);
        instrument(instruction, instruction_at(offset), i + 1);
    }
}
