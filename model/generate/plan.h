/* What the writers of a generated directory's files share. Each appends one file's text. */
#ifndef IRQSIM_GENERATE_PLAN_H
#define IRQSIM_GENERATE_PLAN_H

#include "generate/generate.h"
#include "rtm/table.h"

#include <glib.h>

#define GUEST_RAM_ADDRESS UINT64_C(0x20000000)

struct target {
    const char *bao_platform;
    uint32_t uart_address;
    bool is_qemu;
    bool is_virt;
};

struct plan {
    const struct scenario *scenario;
    const struct policy *policy;
    const struct generate_options *options;
    const struct target *target;
    struct rtm_table table;
    unsigned idle_cpus;
};

#define put g_string_append_printf

/* A user's name, with `_` for whatever could end a comment of C or make. Free it with g_free. */
char *plan_name(const char *name);

/* The comment that opens each file, between these two marks. */
void plan_heading(const struct plan *plan, GString *text, const char *open, const char *close);

/* The initializer of an interrupt's struct arrivals. */
void plan_arrivals(const struct plan *plan, GString *text, const struct scenario_irq *irq);

/* The set of generator lines whose pages the VM needs. */
unsigned plan_pages(const struct scenario_vm *vm);

/* table.c of the directory. */
bool write_table(const struct plan *plan, GString *text, struct fault *fault);

/* config.c, config.mk and guests/Makefile. */
void write_config(const struct plan *plan, GString *text);
void write_config_make(const struct plan *plan, GString *text);
void write_guests_make(const struct plan *plan, GString *text);

/* guests/describedN.c, and the RAM that it needs. */
bool write_program(const struct plan *plan, unsigned index, GString *text, struct fault *fault);
uint64_t program_memory_bytes(const struct plan *plan, unsigned index);

/* guests/ownN.bin: what a user's ELF file loads, as a flat image. */
bool write_image(const struct scenario_vm *vm, GString *bytes, struct fault *fault);

#endif
