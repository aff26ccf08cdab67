/* Says why a guest cannot go on, and where in its program. */
#include "base/quantity.h"
#include "qemu-bridge/launch/elf_image.h"
#include "soc/system_register.h"
#include "workload/live/state.h"

#include <inttypes.h>

enum {
    VECTOR_TABLE_BYTES = 0x800,
    VECTOR_GROUP_BYTES = 0x200,
    VECTOR_BYTES = 0x80,
    ABORT_WRITES = 1 << 6,
    ABORT_IN_TABLE_WALK = 1 << 7,
    ABORT_STATUS = 0x3f,
    ABORT_ALIGNMENT = 0x21,
};

static void add_pc(GString *text, const struct live *live, uint64_t pc)
{
    struct elf_image image;
    const char *function = elf_image_open(&image, live->vm->guest, &(struct fault){0})
                               ? elf_image_function_at(&image, pc)
                               : NULL;
    g_string_append_printf(text, " at pc 0x%" PRIx64, pc);
    if (function)
        g_string_append_printf(text, " (in %.80s)", function);
    elf_image_close(&image);
}

static void add_ram(GString *text, const struct live *live)
{
    const struct shared_memory *memory = live->memory;
    g_string_append_printf(text, "; its RAM ('memory') is 0x%" PRIx64 " to 0x%" PRIx64,
                           memory->ram_address, memory->ram_address + memory->ram_bytes - 1);
}

static bool conclude(const struct live *live, GString *text, struct fault *fault)
{
    g_autofree char *printed = g_utf8_make_valid(live->uart.text, -1);
    if (*printed)
        g_string_append_printf(text, "; it last printed \"%s\"", printed);
    fault_set(fault, STATUS_INPUT, "the guest %s", text->str);
    g_string_free(text, true);
    return false;
}

static unsigned class_of(uint64_t syndrome)
{
    return syndrome >> CLASS_SHIFT & 0x3f;
}

/* "took EXCEPTION at pc ...", for the last exception that went to the guest's own vectors. */
static void add_exception(GString *text, const struct live *live, const struct frame *frame)
{
    static const char *const names[] = {
        [CLASS_UNDEFINED] = "an undefined instruction",
        [CLASS_FLOATING_POINT] = "floating point while it is off",
        [CLASS_SVC] = "a supervisor call",
        [CLASS_FETCH_ABORT] = "an instruction abort",
        [CLASS_FETCH_ABORT + 1] = "an instruction abort",
        [CLASS_PC_ALIGNMENT] = "a misaligned pc",
        [CLASS_DATA_ABORT] = "a data abort",
        [CLASS_DATA_ABORT + 1] = "a data abort",
        [CLASS_SP_ALIGNMENT] = "a misaligned stack",
    };
    unsigned class = class_of(frame->esr_el1);
    const char *name = class < G_N_ELEMENTS(names) && names[class] ? names[class] : "an exception";
    g_string_append_printf(text, "faulted on %s", name);
    if ((class & ~1U) == CLASS_DATA_ABORT)
        g_string_append_printf(
            text, " for %saddress 0x%" PRIx64,
            (frame->esr_el1 & ABORT_STATUS) == ABORT_ALIGNMENT ? "the misaligned " : "",
            frame->far_el1);
    add_pc(text, live, frame->elr_el1);
    g_string_append_printf(text, ", with ESR_EL1 0x%" PRIx64, frame->esr_el1);
}

static bool is_in_vectors(const struct frame *frame)
{
    return frame->pc - frame->vbar_el1 < VECTOR_TABLE_BYTES;
}

static bool has_faulted(const struct frame *frame)
{
    unsigned class = class_of(frame->esr_el1);
    if (is_in_vectors(frame))
        return frame->pc % VECTOR_GROUP_BYTES < VECTOR_BYTES && frame->esr_el1 != 0;
    return frame->esr_el1 != 0 && class != CLASS_SVC && class != CLASS_FLOATING_POINT;
}

bool diagnose_hang(const struct live *live, const struct vcpu *vcpu, const char *what,
                   struct fault *fault)
{
    const struct frame *frame = &vcpu->area->frame;
    GString *text = g_string_new(NULL);
    if (has_faulted(frame)) {
        add_exception(text, live, frame);
        g_string_append(text, ", and now ");
    }
    g_string_append(text, what);
    add_pc(text, live, frame->pc);
    return conclude(live, text, fault);
}

static void add_bad_fetch(GString *text, const struct live *live, const struct frame *frame)
{
    if (is_in_vectors(frame) && has_faulted(frame)) {
        add_exception(text, live, frame);
    } else if (is_in_vectors(frame) && frame->pc % VECTOR_GROUP_BYTES == VECTOR_BYTES) {
        g_string_append(text, "took an interrupt");
        add_pc(text, live, frame->elr_el1);
    } else {
        g_string_append(text, "runs outside its RAM");
        add_pc(text, live, frame->pc);
        g_string_append_printf(text, ", with 0x%" PRIx64 " in x30", frame->x[30]);
        add_ram(text, live);
        return;
    }
    g_string_append_printf(text, ", and has no vectors: VBAR_EL1 is 0x%" PRIx64, frame->vbar_el1);
}

static void add_bad_access(GString *text, const struct live *live, const struct frame *frame)
{
    if (frame->syndrome & ABORT_IN_TABLE_WALK)
        g_string_append(text, "has a translation table outside its RAM");
    else
        g_string_append_printf(
            text,
            "%s 0x%" PRIx64 ", which is not RAM, with an instruction that cannot reach a device,",
            frame->syndrome & ABORT_WRITES ? "writes" : "reads", frame_fault_address(frame));
    add_pc(text, live, frame->pc);
    add_ram(text, live);
}

bool diagnose_trap(const struct live *live, const struct vcpu *vcpu, struct fault *fault)
{
    const struct frame *frame = &vcpu->area->frame;
    unsigned class = class_of(frame->syndrome);
    GString *text = g_string_new(NULL);
    if (vcpu->stop.kind == STOP_UNPATCHED) {
        g_string_append(text, "uses the virtual timer, the interrupt mask, SVC or ERET");
        add_pc(text, live, frame->pc);
        g_string_append(text, ", which its ELF file does not mark as code; link that into .text");
    } else if (class == CLASS_FETCH_ABORT) {
        add_bad_fetch(text, live, frame);
    } else if (class == CLASS_DATA_ABORT) {
        add_bad_access(text, live, frame);
    } else {
        g_string_append(text, class == CLASS_BRK
                                  ? "hit a breakpoint, or an instruction that is illegal there,"
                                  : "did what the model cannot emulate");
        add_pc(text, live, frame->pc);
        g_string_append_printf(text, ", with ESR_EL2 0x%" PRIx64, frame->syndrome);
    }
    return conclude(live, text, fault);
}

static const char *why_refused(const struct live *live, const struct stop *stop)
{
    struct register_access access;
    if (stop->device == LINK_SYSTEM_REGISTERS)
        return "the model's PMU and timers do not allow that at EL1";
    if (!address_decode(live, stop, &access))
        return "the model has nothing there";
    return access.device == DEVICE_GENERATOR ? "the generator takes 32-bit accesses, and only to "
                                               "lines that are in this VM's 'irqs'"
                                             : "the GIC has no register of that size there";
}

bool diagnose_access(const struct live *live, const struct vcpu *vcpu, struct fault *fault)
{
    const struct stop *stop = &vcpu->stop;
    unsigned number = (unsigned)(stop->address / SYSTEM_REGISTER_BYTES);
    GString *text = g_string_new(stop->kind == STOP_WRITE ? "writes " : "reads ");
    if (stop->device == LINK_SYSTEM_REGISTERS)
        g_string_append_printf(text, "S%u_%u_C%u_C%u_%u", number >> 14, number >> 11 & 7,
                               number >> 7 & 15, number >> 3 & 15, number & 7);
    else
        g_string_append_printf(text, "%s at 0x%" PRIx64,
                               quantity_exact(QUANTITY_BYTES, stop->size_bytes).text,
                               stop->address);
    add_pc(text, live, stop->pc);
    g_string_append_printf(text, ", and %s", why_refused(live, stop));
    if (stop->device == LINK_BUS && !address_decode(live, stop, &(struct register_access){0}))
        add_ram(text, live);
    return conclude(live, text, fault);
}

void diagnose_add_last_pc(const struct live *live, const struct vcpu *vcpu, struct fault *fault)
{
    g_autoptr(GString) text = g_string_new("; the guest was last seen");
    add_pc(text, live, vcpu->stop.pc);
    g_strlcat(fault->text, text->str, sizeof fault->text);
}
