/* Syndromes and encodings are those of the Armv8-A manual (DDI 0487). */
#include "qemu-bridge/plugin/trap.h"

#include "qemu-bridge/plugin/batch.h"
#include "qemu-bridge/plugin/patch.h"
#include "qemu-bridge/plugin/stop.h"

enum {
    INSTRUCTION_BYTES = 4,
    ZERO_REGISTER = 31,
    SYNDROME_LONG = 1 << 25,
    ABORT_DESCRIBED = 1 << 24,
    ABORT_CACHE_MAINTENANCE = 1 << 8,
    ABORT_IN_TABLE_WALK = 1 << 7,
};

/* A load or store of one general register. */
struct transfer {
    bool writes;
    unsigned size_bits;
    unsigned reg;
    bool extends_sign;
    bool wide;
    unsigned base; /* moves on by `step` */
    int64_t step;
};

static unsigned bits(uint64_t value, unsigned lowest, unsigned count)
{
    return (unsigned)(value >> lowest & ((1U << count) - 1));
}

static uint64_t extend_sign(uint64_t value, unsigned width_bits)
{
    uint64_t sign = UINT64_C(1) << (width_bits - 1);
    return (value ^ sign) - sign;
}

static uint64_t get(const struct frame *frame, unsigned reg)
{
    return reg == ZERO_REGISTER ? 0 : frame->x[reg];
}

static void set(struct frame *frame, unsigned reg, uint64_t value)
{
    if (reg != ZERO_REGISTER)
        frame->x[reg] = value;
}

static void retire(struct frame *frame)
{
    frame->pc += INSTRUCTION_BYTES;
    batch_count_instruction();
}

static void carry_out(struct frame *frame, enum link_device device, uint64_t address,
                      struct transfer transfer)
{
    struct link_access access = {device, address, 1U << transfer.size_bits,
                                 get(frame, transfer.reg)};
    if (!stop_in_monitor(transfer.writes ? STOP_WRITE : STOP_READ, &access))
        return;
    if (transfer.extends_sign)
        access.value = extend_sign(access.value, 8U << transfer.size_bits);
    if (!transfer.writes)
        set(frame, transfer.reg, transfer.wide ? access.value : (uint32_t)access.value);
    set(frame, transfer.base, get(frame, transfer.base) + (uint64_t)transfer.step);
    retire(frame);
}

static void move_system_register(struct frame *frame, unsigned number, bool reads, unsigned reg)
{
    /* The debug registers trap because BRK does. They read as zero, and ignore writes. */
    if (number < SYSTEM_REGISTER(3, 0, 0, 0, 0)) {
        set(frame, reads ? reg : ZERO_REGISTER, 0);
        retire(frame);
        return;
    }
    carry_out(frame, LINK_SYSTEM_REGISTERS, number * SYSTEM_REGISTER_BYTES,
              (struct transfer){.writes = !reads, .size_bits = 3, .reg = reg, .wide = true});
}

static bool describe_transfer(const struct frame *frame, struct transfer *transfer)
{
    uint64_t syndrome = frame->syndrome;
    if (syndrome & (ABORT_CACHE_MAINTENANCE | ABORT_IN_TABLE_WALK))
        return false;
    if (syndrome & ABORT_DESCRIBED) {
        *transfer = (struct transfer){.writes = bits(syndrome, 6, 1),
                                      .size_bits = bits(syndrome, 22, 2),
                                      .reg = bits(syndrome, 16, 5),
                                      .extends_sign = bits(syndrome, 21, 1),
                                      .wide = bits(syndrome, 15, 1)};
        return true;
    }
    /* The syndrome leaves out the forms that move their base, which compilers do use on devices. */
    uint32_t word = batch_instruction_at(frame->pc);
    unsigned operation = bits(word, 22, 2);
    *transfer = (struct transfer){.writes = operation == 0,
                                  .size_bits = bits(word, 30, 2),
                                  .reg = bits(word, 0, 5),
                                  .extends_sign = operation >= 2,
                                  .wide = operation != 3,
                                  .base = bits(word, 5, 5),
                                  .step = (int64_t)extend_sign(bits(word, 12, 9), 9)};
    return (word & 0x3f200400) == 0x38000400 && transfer->base != ZERO_REGISTER;
}

/* The model must know the mask all through a batch, so a batch ends wherever it changes: before it
 * is set, while an interrupt can still come first, and after it is cleared. */
static void change_state(struct frame *frame, const struct frame *next, enum stop_kind unmasked)
{
    bool was_masked = frame->pstate & PSTATE_I;
    bool masks = next->pstate & PSTATE_I;
    if (masks && !was_masked && !stop_in_monitor(STOP_MASK, NULL))
        return;
    *frame = *next;
    batch_count_instruction();
    if (was_masked && !masks)
        stop_in_monitor(unmasked, NULL);
}

/* False if the instruction is undefined where it ran, or leaves EL1 and EL0 in AArch64. */
static bool emulate_state_change(struct frame *frame, uint32_t word, enum patch_kind kind)
{
    struct frame next = *frame;
    uint64_t flags = bits(word, 8, 4) << PSTATE_DAIF_SHIFT;
    next.pc += INSTRUCTION_BYTES;
    if (kind == PATCH_SVC) {
        next.esr_el1 = CLASS_SVC << CLASS_SHIFT | SYNDROME_LONG | bits(word, 5, 16);
        stop_take_exception(&next, false);
    } else if ((frame->pstate & PSTATE_MODE) == 0) {
        return false;
    } else if (kind == PATCH_ERET) {
        next.pc = frame->elr_el1;
        next.pstate = frame->spsr_el1;
    } else if (kind == PATCH_MASK_WRITE) {
        next.pstate ^= (next.pstate ^ get(frame, word & A64_RT)) & PSTATE_DAIF;
    } else {
        next.pstate = kind == PATCH_MASK_SET ? next.pstate | flags : next.pstate & ~flags;
    }
    uint64_t mode = next.pstate & PSTATE_MODE;
    if (mode != 0 && mode != PSTATE_EL1T && mode != PSTATE_EL1H)
        return false;
    change_state(frame, &next, kind == PATCH_ERET ? STOP_RETURN : STOP_STEP);
    return true;
}

static bool emulate_patched(struct area *area)
{
    struct frame *frame = &area->frame;
    unsigned index = bits(frame->syndrome, 0, 16) - PATCH_FIRST_BRK;
    if (index >= area->original_count)
        return false;
    uint32_t word = area->originals[index];
    enum patch_kind kind = patch_kind_of(word);
    if (kind == PATCH_TIMER)
        move_system_register(frame, a64_system_register(word), bits(word, 21, 1), word & A64_RT);
    else if (kind != PATCH_PASS)
        return emulate_state_change(frame, word, kind);
    else if (stop_in_monitor(STOP_PASS, NULL))
        retire(frame);
    return true;
}

static void call_firmware(struct frame *frame)
{
    struct link_access access = {.device = LINK_FIRMWARE, .size_bytes = sizeof(uint64_t)};
    if (stop_in_monitor(STOP_CALL, &access)) {
        frame->x[0] = access.value;
        retire(frame);
    }
}

static bool emulate(struct area *area, unsigned class)
{
    struct frame *frame = &area->frame;
    uint64_t syndrome = frame->syndrome;
    struct transfer transfer;
    switch (class) {
    case CLASS_BRK:
        return emulate_patched(area);
    case CLASS_WAIT:
        retire(frame);
        stop_in_monitor(STOP_WAIT, NULL);
        return true;
    case CLASS_HVC:
    case CLASS_SMC:
        call_firmware(frame);
        return true;
    case CLASS_SYSTEM_REGISTER:
        move_system_register(frame,
                             SYSTEM_REGISTER(bits(syndrome, 20, 2), bits(syndrome, 14, 3),
                                             bits(syndrome, 10, 4), bits(syndrome, 1, 4),
                                             bits(syndrome, 17, 3)),
                             bits(syndrome, 0, 1), bits(syndrome, 5, 5));
        return true;
    case CLASS_DATA_ABORT:
        if (!describe_transfer(frame, &transfer))
            return false;
        carry_out(frame, LINK_BUS, frame_fault_address(frame), transfer);
        return true;
    default:
        return false;
    }
}

void trap_emulate(struct area *area)
{
    struct frame *frame = &area->frame;
    if (frame->vector == VECTOR_BOOT || frame->vector == VECTOR_HALT)
        return;
    unsigned class = bits(frame->syndrome, CLASS_SHIFT, 6);
    if (class == CLASS_HVC) /* alone among these, it traps after itself */
        frame->pc -= INSTRUCTION_BYTES;
    if (class != CLASS_FETCH_ABORT)
        batch_trapped(frame->pc);
    if (frame->vector != VECTOR_TRAP || !emulate(area, class))
        stop_in_monitor(STOP_TRAP, NULL);
}
