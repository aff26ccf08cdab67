#include "qemu-bridge/launch/elf_image.h"

#include <errno.h>
#include <fcntl.h>
#include <gelf.h>
#include <string.h>
#include <unistd.h>

#define MEND "; build the guest with aarch64-linux-gnu-gcc -nostdlib -static"

enum {
    INSTRUCTION_BYTES = 4
};

struct symbol {
    char *name;
    uint64_t address;
    uint64_t size_bytes;
};

/* Gives the segments that take memory, one a call. `*index` starts at 0. */
static bool next_segment(const struct elf_image *image, int *index, GElf_Phdr *segment)
{
    while (gelf_getphdr(image->elf, (*index)++, segment))
        if (segment->p_type == PT_LOAD && segment->p_memsz > 0)
            return true;
    return false;
}

/* Fails unless the file's own bytes fill `size_bytes` from that virtual address. */
static bool physical_address(const struct elf_image *image, uint64_t virtual, uint64_t size_bytes,
                             uint64_t *physical)
{
    GElf_Phdr segment;
    for (int index = 0; next_segment(image, &index, &segment);) {
        uint64_t offset = virtual - segment.p_vaddr;
        *physical = segment.p_paddr + offset;
        if (offset < segment.p_filesz && size_bytes <= segment.p_filesz - offset)
            return true;
    }
    return false;
}

static const char *check_segments(struct elf_image *image)
{
    size_t file_bytes = 0;
    GElf_Phdr segment;
    elf_rawfile(image->elf, &file_bytes);
    for (int index = 0; gelf_getphdr(image->elf, index, &segment); index++)
        if (segment.p_type == PT_INTERP)
            return "this is a Linux program, and a guest has no operating system" MEND;
    image->start = UINT64_MAX;
    for (int index = 0; next_segment(image, &index, &segment);) {
        if (segment.p_filesz > segment.p_memsz ||
            segment.p_paddr + segment.p_memsz < segment.p_paddr ||
            (segment.p_filesz > 0 &&
             (segment.p_offset > file_bytes || segment.p_filesz > file_bytes - segment.p_offset)))
            return "this ELF file is damaged or cut short; build or copy it again";
        image->start = MIN(image->start, segment.p_paddr);
        image->end = MAX(image->end, segment.p_paddr + segment.p_memsz);
    }
    return image->end == 0 ? "this ELF file has nothing to load; link it, or copy it again" : NULL;
}

static const char *check(struct elf_image *image)
{
    GElf_Ehdr header;
    if (!image->elf || !gelf_getehdr(image->elf, &header))
        return "this is not an ELF file; give the linker's output, not a flat binary or the source";
    if (header.e_machine != EM_AARCH64 || header.e_ident[EI_CLASS] != ELFCLASS64 ||
        header.e_ident[EI_DATA] != ELFDATA2LSB)
        return "this program is not for little-endian aarch64" MEND;
    const char *problem = check_segments(image);
    if (problem)
        return problem;
    /* A program that maps itself elsewhere may give its entry either way. */
    if (!physical_address(image, header.e_entry, INSTRUCTION_BYTES, &image->entry))
        image->entry = header.e_entry;
    if (image->entry < image->start || image->entry >= image->end)
        return "its entry point is outside the program; name one with ENTRY in the linker script";
    return NULL;
}

bool elf_image_open(struct elf_image *image, const char *path, struct fault *fault)
{
    *image = (struct elf_image){.file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK)};
    if (image->file < 0)
        return fault_errno(fault, errno, path, "read");
    elf_version(EV_CURRENT);
    image->elf = elf_begin(image->file, ELF_C_READ_MMAP, NULL);
    const char *problem = check(image);
    return !problem || fault_set(fault, STATUS_INPUT, "%s: %s", path, problem);
}

void elf_image_close(struct elf_image *image)
{
    elf_end(image->elf);
    if (image->file >= 0)
        close(image->file);
}

void elf_image_load(const struct elf_image *image, uint8_t *memory)
{
    const char *file = elf_rawfile(image->elf, NULL);
    GElf_Phdr segment;
    for (int index = 0; next_segment(image, &index, &segment);)
        if (segment.p_filesz > 0)
            memcpy(memory + (segment.p_paddr - image->start), file + segment.p_offset,
                   segment.p_filesz);
}

/* The symbols in sections of code. */
static GArray *read_symbols(Elf *elf)
{
    GArray *found = g_array_new(false, false, sizeof(struct symbol));
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section));) {
        GElf_Shdr header;
        GElf_Sym entry;
        if (!gelf_getshdr(section, &header) || header.sh_type != SHT_SYMTAB)
            continue;
        Elf_Data *entries = elf_getdata(section, NULL);
        for (int i = 0; gelf_getsym(entries, i, &entry); i++) {
            struct symbol symbol = {elf_strptr(elf, header.sh_link, entry.st_name), entry.st_value,
                                    entry.st_size};
            GElf_Shdr home;
            if (symbol.name && gelf_getshdr(elf_getscn(elf, entry.st_shndx), &home) &&
                home.sh_flags & SHF_EXECINSTR)
                g_array_append_val(found, symbol);
        }
    }
    return found;
}

const char *elf_image_function_at(const struct elf_image *image, uint64_t address)
{
    g_autoptr(GArray) symbols = read_symbols(image->elf);
    for (unsigned i = 0; i < symbols->len; i++) {
        const struct symbol *symbol = &g_array_index(symbols, struct symbol, i);
        if (address - symbol->address < symbol->size_bytes)
            return symbol->name;
    }
    return NULL;
}

/* The assembler's mapping symbols, by virtual address: "$x" starts code, and "$d" data. */
static GHashTable *read_marks(Elf *elf)
{
    g_autoptr(GArray) symbols = read_symbols(elf);
    GHashTable *marks = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < symbols->len; i++) {
        const struct symbol *symbol = &g_array_index(symbols, struct symbol, i);
        if (symbol->name[0] == '$')
            g_hash_table_insert(marks, (void *)symbol->address, symbol->name);
    }
    return marks;
}

struct walk {
    const struct elf_image *image;
    GHashTable *marks;
    void (*visit)(void *context, uint64_t address);
    void *context;
};

static void walk_code(const struct walk *walk, uint64_t virtual, uint64_t size_bytes)
{
    uint64_t physical = 0;
    bool is_code = true;
    if (!physical_address(walk->image, virtual, size_bytes, &physical))
        return;
    for (uint64_t at = 0; at + INSTRUCTION_BYTES <= size_bytes; at += INSTRUCTION_BYTES) {
        const char *mark = g_hash_table_lookup(walk->marks, (void *)(virtual + at));
        if (mark)
            is_code = mark[1] != 'd';
        if (is_code)
            walk->visit(walk->context, physical + at);
    }
}

void elf_image_each_instruction(const struct elf_image *image,
                                void (*visit)(void *context, uint64_t address), void *context)
{
    g_autoptr(GHashTable) marks = read_marks(image->elf);
    struct walk walk = {image, marks, visit, context};
    GElf_Shdr header;
    GElf_Phdr segment;
    for (Elf_Scn *section = NULL; (section = elf_nextscn(image->elf, section));)
        if (gelf_getshdr(section, &header) && header.sh_flags & SHF_EXECINSTR)
            walk_code(&walk, header.sh_addr, header.sh_size);
    if (elf_nextscn(image->elf, NULL))
        return;
    for (int index = 0; next_segment(image, &index, &segment);)
        if (segment.p_flags & PF_X)
            walk_code(&walk, segment.p_vaddr, segment.p_filesz);
}
