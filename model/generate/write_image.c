/* A user's ELF file as the flat image that Bao loads. */
#include "base/inputs.h"
#include "generate/plan.h"
#include "qemu-bridge/launch/elf_image.h"

#include <inttypes.h>
#include <string.h>

static bool flatten(const struct scenario_vm *vm, const struct elf_image *image, GString *bytes,
                    struct fault *fault)
{
    if (image->start != GUEST_RAM_ADDRESS || image->entry != GUEST_RAM_ADDRESS)
        return fault_at(fault, vm->place,
                        "under Bao a guest is loaded and entered at 0x%" PRIx64
                        ", and %s is not; link it with the runtime's guest.ld",
                        GUEST_RAM_ADDRESS, vm->guest);
    if (image->end - image->start > vm->memory_bytes)
        return fault_at(fault, vm->place, "%s does not fit the RAM of VM '%s'; raise its memory",
                        vm->guest, vm->name);
    g_string_set_size(bytes, image->end - image->start);
    memset(bytes->str, 0, bytes->len);
    elf_image_load(image, (uint8_t *)bytes->str);
    return true;
}

bool write_image(const struct scenario_vm *vm, GString *bytes, struct fault *fault)
{
    struct elf_image image;
    inputs_note(vm->guest);
    bool done = elf_image_open(&image, vm->guest, fault) && flatten(vm, &image, bytes, fault);
    elf_image_close(&image);
    return done;
}
