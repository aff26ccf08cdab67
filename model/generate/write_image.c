/* A user's ELF file as the flat image that Bao loads. */
#include "base/inputs.h"
#include "generate/plan.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <libelf.h>
#include <string.h>
#include <unistd.h>

static bool flatten(const struct scenario_vm *vm, Elf *elf, GString *bytes, struct fault *fault)
{
    size_t file_bytes = 0;
    size_t count = 0;
    const char *file = elf_rawfile(elf, &file_bytes);
    const Elf64_Ehdr *header = elf64_getehdr(elf);
    const Elf64_Phdr *segments = elf64_getphdr(elf);
    if (header == NULL || segments == NULL || elf_getphdrnum(elf, &count) != 0 ||
        header->e_machine != EM_AARCH64 || header->e_entry != GUEST_RAM_ADDRESS)
        return fault_at(fault, vm->place,
                        "%s is not an aarch64 ELF program that starts at 0x%" PRIx64
                        "; link it with the runtime's guest.ld",
                        vm->guest, GUEST_RAM_ADDRESS);
    for (const Elf64_Phdr *segment = segments; segment < segments + count; segment++) {
        uint64_t offset = segment->p_paddr - GUEST_RAM_ADDRESS;
        if (segment->p_type != PT_LOAD || segment->p_memsz == 0)
            continue;
        if (offset > vm->memory_bytes || segment->p_memsz > vm->memory_bytes - offset)
            return fault_at(fault, vm->place,
                            "%s does not fit the RAM of VM '%s'; raise its memory", vm->guest,
                            vm->name);
        if (segment->p_filesz == 0)
            continue;
        if (segment->p_filesz > segment->p_memsz || segment->p_offset > file_bytes ||
            segment->p_filesz > file_bytes - segment->p_offset)
            return fault_at(fault, vm->place, "%s is cut short; build it again", vm->guest);
        while (bytes->len < offset + segment->p_filesz)
            g_string_append_c(bytes, '\0');
        memcpy(bytes->str + offset, file + segment->p_offset, segment->p_filesz);
    }
    return true;
}

bool write_image(const struct scenario_vm *vm, GString *bytes, struct fault *fault)
{
    inputs_note(vm->guest);
    int file = open(vm->guest, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return fault_errno(fault, errno, vm->guest, "read");
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(file, ELF_C_READ, NULL);
    bool done = flatten(vm, elf, bytes, fault);
    elf_end(elf);
    close(file);
    return done;
}
