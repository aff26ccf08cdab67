/* A bare-metal aarch64 program, read from its ELF file and checked. Addresses are physical. */
#ifndef IRQSIM_LAUNCH_IMAGE_H
#define IRQSIM_LAUNCH_IMAGE_H

#include "base/fault.h"

#include <glib.h>
#include <libelf.h>

/* The caller owns the struct, and only reads it. */
struct image {
    uint64_t start;
    uint64_t end; /* with the memory that starts as zeros */
    uint64_t entry;
    int file;
    Elf *elf;
};

/* Whether it works or not, image_close follows. */
bool image_open(struct image *image, const char *path, struct fault *fault);
void image_close(struct image *image);

/* `memory` is zeros, and stands for the addresses from image->start to image->end. */
void image_load(const struct image *image, uint8_t *memory);

/* Calls `visit` with the address of each instruction, leaving out what the file marks as data. */
void image_each_instruction(const struct image *image,
                            void (*visit)(void *context, uint64_t address), void *context);

#endif
