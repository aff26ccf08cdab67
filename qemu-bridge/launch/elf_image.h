/* A bare-metal aarch64 program, read from its ELF file and checked. Addresses are physical. */
#ifndef IRQSIM_LAUNCH_ELF_IMAGE_H
#define IRQSIM_LAUNCH_ELF_IMAGE_H

#include "base/fault.h"

#include <glib.h>
#include <libelf.h>

/* The caller owns the struct, and only reads it. */
struct elf_image {
    uint64_t start;
    uint64_t end; /* with the memory that starts as zeros */
    uint64_t entry;
    int file;
    Elf *elf;
};

/* Whether it works or not, elf_image_close follows. */
bool elf_image_open(struct elf_image *image, const char *path, struct fault *fault);
void elf_image_close(struct elf_image *image);

/* `memory` is zeros, and stands for the addresses from image->start to image->end. */
void elf_image_load(const struct elf_image *image, uint8_t *memory);

/* Calls `visit` with the address of each instruction, leaving out what the file marks as data. */
void elf_image_each_instruction(const struct elf_image *image,
                                void (*visit)(void *context, uint64_t address), void *context);

/* The name of the function at a virtual address, or NULL. Valid until the image is closed. */
const char *elf_image_function_at(const struct elf_image *image, uint64_t address);

#endif
