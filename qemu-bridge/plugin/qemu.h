/* The part of QEMU's plugin interface, version 1, that is used here. Debian ships no header. */
#ifndef IRQSIM_PLUGIN_QEMU_H
#define IRQSIM_PLUGIN_QEMU_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define QEMU_EXPORT __attribute__((visibility("default")))

enum {
    QEMU_API_VERSION = 1,
    QEMU_NO_REGISTERS = 0,
    QEMU_LOADS_AND_STORES = 3,
};

struct qemu_block;
struct qemu_instruction;
struct qemu_address;

typedef void qemu_on_translate(uint64_t id, struct qemu_block *block);
typedef void qemu_on_execute(unsigned cpu, void *data);
typedef void qemu_on_access(unsigned cpu, uint32_t info, uint64_t address, void *data);

QEMU_EXPORT int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv);

void qemu_plugin_register_vcpu_tb_trans_cb(uint64_t id, qemu_on_translate *callback);
void qemu_plugin_register_vcpu_tb_exec_cb(struct qemu_block *block, qemu_on_execute *callback,
                                          int flags, void *data);
void qemu_plugin_register_vcpu_insn_exec_cb(struct qemu_instruction *instruction,
                                            qemu_on_execute *callback, int flags, void *data);
void qemu_plugin_register_vcpu_mem_cb(struct qemu_instruction *instruction,
                                      qemu_on_access *callback, int flags, int kinds, void *data);

size_t qemu_plugin_tb_n_insns(const struct qemu_block *block);
struct qemu_instruction *qemu_plugin_tb_get_insn(const struct qemu_block *block, size_t index);
uint64_t qemu_plugin_insn_vaddr(const struct qemu_instruction *instruction);
void *qemu_plugin_insn_haddr(const struct qemu_instruction *instruction);

unsigned qemu_plugin_mem_size_shift(uint32_t info);
bool qemu_plugin_mem_is_store(uint32_t info);
struct qemu_address *qemu_plugin_get_hwaddr(uint32_t info, uint64_t address);
uint64_t qemu_plugin_hwaddr_phys_addr(const struct qemu_address *address);

#endif
