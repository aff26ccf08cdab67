#include "qemu-bridge/launch/memory.h"

#include "base/data.h"
#include "base/quantity.h"
#include "qemu-bridge/launch/elf_image.h"
#include "qemu-bridge/plugin/patch.h"
#include "soc/memory/job.h"

#include <endian.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#define RAM_LIMIT UINT64_C(0x80000000) /* on the ZCU104, devices start here */

enum {
    BLOCK_BYTES = 2 << 20,
    TABLE_ENTRIES = 512,
    DESCRIPTOR_TABLE = 0x3,
    DESCRIPTOR_BLOCK = 0x7fd, /* accessed, inner shareable, read and write, write-back memory */
    DESCRIPTOR_PAGE = 0x7ff,
};

struct stage2 {
    uint64_t level1[TABLE_ENTRIES];
    uint64_t level2[RAM_LIMIT / BLOCK_BYTES];
    uint64_t level3[TABLE_ENTRIES]; /* for the end of a RAM that is not whole blocks */
};

struct patching {
    uint8_t *ram;
    uint64_t ram_address;
    struct area *area;
    bool overflowed;
};

struct area *shared_memory_area(const struct shared_memory *memory, unsigned vcpu)
{
    return (struct area *)(void *)(memory->bytes + FIRST_AREA_OFFSET + (size_t)vcpu * AREA_BYTES);
}

static uint32_t breakpoint_for(struct patching *patching, uint32_t word)
{
    struct area *area = patching->area;
    uint32_t index = 0;
    while (index < area->original_count && area->originals[index] != word)
        index++;
    if (index == MAX_PATCHES)
        patching->overflowed = true;
    else if (index == area->original_count)
        area->originals[area->original_count++] = word;
    return A64_BRK(PATCH_FIRST_BRK + index);
}

static void patch(void *context, uint64_t address)
{
    struct patching *patching = context;
    uint8_t *place = patching->ram + (address - patching->ram_address);
    uint32_t word;
    memcpy(&word, place, sizeof word);
    word = le32toh(word);
    if (patch_kind_of(word) != PATCH_NONE)
        word = breakpoint_for(patching, word);
    else if ((word & ~A64_RT) == A64_DC_ZVA)
        word = A64_STURB_ZERO | (word & A64_RT) << 5;
    else if ((word & ~A64_RN) == A64_STURB_ZERO)
        word = A64_STRB_ZERO | (word & A64_RN);
    word = htole32(word);
    memcpy(place, &word, sizeof word);
}

static void map_ram(const struct shared_memory *memory)
{
    struct stage2 *tables = (struct stage2 *)(void *)memory->bytes;
    uint64_t level2 = offsetof(struct stage2, level2);
    uint64_t level3 = offsetof(struct stage2, level3);
    for (size_t i = 0; i < sizeof tables->level2 / PAGE_BYTES; i++)
        tables->level1[i] = htole64((level2 + i * PAGE_BYTES) | DESCRIPTOR_TABLE);
    uint64_t *entry = &tables->level2[memory->ram_address / BLOCK_BYTES];
    uint64_t at = 0;
    for (; at + BLOCK_BYTES <= memory->ram_bytes; at += BLOCK_BYTES)
        *entry++ = htole64((RAM_OFFSET + at) | DESCRIPTOR_BLOCK);
    if (at < memory->ram_bytes)
        *entry = htole64(level3 | DESCRIPTOR_TABLE);
    for (entry = tables->level3; at < memory->ram_bytes; at += PAGE_BYTES)
        *entry++ = htole64((RAM_OFFSET + at) | DESCRIPTOR_PAGE);
}

static bool place(struct shared_memory *memory, const struct elf_image *image, const char *path,
                  struct fault *fault)
{
    memory->ram_address = image->start / BLOCK_BYTES * BLOCK_BYTES;
    memory->entry = image->entry;
    if (image->end > RAM_LIMIT || memory->ram_address + memory->ram_bytes > RAM_LIMIT)
        return fault_set(fault, STATUS_INPUT,
                         "%s: the guest's RAM, from 0x%" PRIx64 ", must end by 0x%" PRIx64
                         "; link the program lower, or give it less 'memory'",
                         path, memory->ram_address, RAM_LIMIT);
    uint64_t needed_bytes = image->end - memory->ram_address;
    if (needed_bytes > memory->ram_bytes)
        return fault_set(fault, STATUS_INPUT,
                         "%s: the program does not fit in the VM's %s; give it 'memory: %" PRIu64
                         "MiB' or more",
                         path, quantity_exact(QUANTITY_BYTES, memory->ram_bytes).text,
                         ((needed_bytes - 1) >> 20) + 1);
    return true;
}

bool shared_memory_check(const char *guest_path, uint64_t ram_bytes, struct fault *fault)
{
    struct shared_memory memory = {.ram_bytes = ram_bytes};
    struct elf_image image;
    bool fits =
        elf_image_open(&image, guest_path, fault) && place(&memory, &image, guest_path, fault);
    elf_image_close(&image);
    return fits;
}

static bool allocate(struct shared_memory *memory, struct fault *fault)
{
    memory->size_bytes =
        (RAM_OFFSET + memory->ram_bytes + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
    memory->file = memfd_create("irqsim-guest", MFD_CLOEXEC);
    void *bytes = MAP_FAILED;
    if (memory->file >= 0 && ftruncate(memory->file, (off_t)memory->size_bytes) == 0)
        bytes = mmap(NULL, memory->size_bytes, PROT_READ | PROT_WRITE, MAP_SHARED, memory->file, 0);
    if (bytes == MAP_FAILED)
        return fault_set(fault, STATUS_ENVIRONMENT, "cannot make the guest's memory: %s",
                         g_strerror(errno));
    memory->bytes = bytes;
    map_ram(memory);
    return true;
}

static bool load_guest(const struct shared_memory *memory, const struct elf_image *image,
                       const char *path, struct fault *fault)
{
    struct area *first = shared_memory_area(memory, 0);
    struct patching patching = {memory->bytes + RAM_OFFSET, memory->ram_address, first, false};
    elf_image_load(image, patching.ram + (image->start - memory->ram_address));
    elf_image_each_instruction(image, patch, &patching);
    for (unsigned vcpu = 1; vcpu < MAX_CPUS; vcpu++) {
        struct area *area = shared_memory_area(memory, vcpu);
        memcpy(area->originals, first->originals, sizeof area->originals);
        area->original_count = first->original_count;
    }
    return !patching.overflowed ||
           fault_set(fault, STATUS_INPUT,
                     "%s: it has over %d different SVC, timer and mask instructions; if it keeps "
                     "data among its code, do not strip it",
                     path, MAX_PATCHES);
}

static bool load_monitor(const struct shared_memory *memory, struct fault *fault)
{
    g_autofree char *path = data_library_path("monitor.elf", fault);
    if (!path)
        return fault_prefix(fault, "co-simulation is built only where the package "
                                   "gcc-aarch64-linux-gnu is installed");
    struct elf_image monitor;
    bool worked = elf_image_open(&monitor, path, fault) &&
                  (monitor.end <= MONITOR_FRAME ||
                   fault_set(fault, STATUS_ENVIRONMENT, "%s: this is not irqsim's monitor", path));
    for (unsigned vcpu = 0; worked && vcpu < MAX_CPUS; vcpu++)
        elf_image_load(&monitor, shared_memory_area(memory, vcpu)->monitor);
    elf_image_close(&monitor);
    return worked;
}

struct shared_memory *shared_memory_create(const char *guest_path, uint64_t ram_bytes,
                                           struct fault *fault)
{
    struct shared_memory *memory = g_new(struct shared_memory, 1);
    *memory = (struct shared_memory){.file = -1, .ram_bytes = ram_bytes};
    struct elf_image image;
    bool worked = elf_image_open(&image, guest_path, fault) &&
                  place(memory, &image, guest_path, fault) && allocate(memory, fault) &&
                  load_guest(memory, &image, guest_path, fault) && load_monitor(memory, fault);
    elf_image_close(&image);
    if (worked)
        return memory;
    shared_memory_destroy(memory);
    return NULL;
}

void shared_memory_destroy(struct shared_memory *memory)
{
    if (!memory)
        return;
    if (memory->bytes)
        munmap(memory->bytes, memory->size_bytes);
    if (memory->file >= 0)
        close(memory->file);
    g_free(memory);
}
