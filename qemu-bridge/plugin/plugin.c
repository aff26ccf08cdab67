/* The plugin's entry, and what it adds to each block of code that QEMU translates. */
#include "qemu-bridge/plugin/batch.h"
#include "qemu-bridge/plugin/patch.h"
#include "qemu-bridge/plugin/stop.h"
#include "qemu-bridge/plugin/trap.h"

#include <endian.h>
#include <glib.h>
#include <string.h>

#define A64_BRANCH_TO_SELF 0x14000000U

QEMU_EXPORT int qemu_plugin_version = QEMU_API_VERSION;

static uint8_t *memory; /* QEMU's mapping of all that it shares with the model */
static struct area *area;

static void on_doorbell(unsigned cpu, uint32_t info, uint64_t address, void *data)
{
    (void)cpu;
    (void)data;
    if (area->frame.vector == VECTOR_BOOT) {
        /* Versions of QEMU differ in where they count physical addresses from. */
        uint64_t origin = qemu_plugin_hwaddr_phys_addr(qemu_plugin_get_hwaddr(info, address));
        batch_attach(memory + RAM_OFFSET, origin - address + RAM_OFFSET);
    }
    stop_enter_monitor(area);
    trap_emulate(area);
    stop_leave_monitor();
}

static void on_loop(unsigned cpu, void *data)
{
    (void)cpu;
    (void)data;
    stop_in_loop();
}

static void on_unpatched(unsigned cpu, void *pc)
{
    (void)cpu;
    stop_unpatched((uintptr_t)pc);
}

static void on_translate(uint64_t id, struct qemu_block *block)
{
    (void)id;
    const struct qemu_instruction *first = qemu_plugin_tb_get_insn(block, 0);
    uint8_t *code = qemu_plugin_insn_haddr(first);
    if (!area) { /* the monitor's first instruction, at its physical address */
        area = (struct area *)(void *)code;
        memory = code - qemu_plugin_insn_vaddr(first);
    }
    bool is_guest = code >= memory + RAM_OFFSET;
    size_t count = qemu_plugin_tb_n_insns(block);
    for (size_t i = 0; i < count; i++) {
        struct qemu_instruction *instruction = qemu_plugin_tb_get_insn(block, i);
        uint32_t word;
        memcpy(&word, code + i * sizeof word, sizeof word);
        if (code + i * sizeof word == area->monitor + MONITOR_DOORBELL)
            qemu_plugin_register_vcpu_mem_cb(instruction, on_doorbell, QEMU_NO_REGISTERS,
                                             QEMU_LOADS_AND_STORES, NULL);
        else if (is_guest && patch_kind_of(le32toh(word)) != PATCH_NONE)
            qemu_plugin_register_vcpu_insn_exec_cb(instruction, on_unpatched, QEMU_NO_REGISTERS,
                                                   (void *)qemu_plugin_insn_vaddr(instruction));
        else if (is_guest && count == 1 && le32toh(word) == A64_BRANCH_TO_SELF)
            qemu_plugin_register_vcpu_tb_exec_cb(block, on_loop, QEMU_NO_REGISTERS, NULL);
    }
    if (is_guest)
        batch_instrument(block, (uint64_t)(code - memory) - RAM_OFFSET, stop_when_full);
}

static int descriptor_in(const char *argument, const char *key)
{
    guint64 number = 0;
    return g_str_has_prefix(argument, key) && g_ascii_string_to_unsigned(argument + strlen(key), 10,
                                                                         0, G_MAXINT, &number, NULL)
               ? (int)number
               : -1;
}

int qemu_plugin_install(uint64_t id, const void *info, int argc, char **argv)
{
    (void)info;
    int model_socket = argc == 2 ? descriptor_in(argv[0], "model=") : -1;
    int qtest_socket = argc == 2 ? descriptor_in(argv[1], "qtest=") : -1;
    if (model_socket < 0 || qtest_socket < 0)
        return -1;
    link_open(model_socket, qtest_socket);
    qemu_plugin_register_vcpu_tb_trans_cb(id, on_translate);
    return 0;
}
