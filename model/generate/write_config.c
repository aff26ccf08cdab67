/* Bao's description of the VMs, and the make files. Every guest sees the ZCU104's addresses. */
#include "generate/plan.h"
#include "path/sets.h"
#include "soc/generator/registers.h"

#include <inttypes.h>

enum {
    IDLE_MEMORY_BYTES = 1 << 20
};

/* An idle guest's index is past the scenario's VMs. */
static char *image_of(const struct scenario *scenario, unsigned vm)
{
    if (vm >= scenario->vm_count)
        return g_strdup("idle.bin");
    return g_strdup_printf("%s%u.bin", scenario->vms[vm].guest != NULL ? "own" : "described", vm);
}

static void put_images(const struct plan *plan, GString *text)
{
    for (unsigned vm = 0; vm < plan->scenario->vm_count + (plan->idle_cpus != 0); vm++) {
        g_autofree char *image = image_of(plan->scenario, vm);
        put(text, " %s", image);
    }
    put(text, "\n");
}

/* To Bao, no colors means all. */
static unsigned bao_colors(unsigned colors)
{
    return colors == ALL_COLORS ? 0 : colors;
}

static void put_devices(const struct plan *plan, GString *text, const struct scenario_vm *vm)
{
    g_autoptr(GString) ids = g_string_new(NULL);
    unsigned id_count = 0;
    for (const struct scenario_irq *irq = vm->irqs; irq < vm->irqs + vm->irq_count; irq++)
        if (irq->source != SOURCE_SGI)
            put(ids, "%s%u", id_count++ != 0 ? ", " : "", irq->id);
    unsigned pages = plan->target->is_qemu ? 0 : plan_pages(vm);
    put(text,
        "                .dev_num = %u,\n"
        "                .devs = (struct vm_dev_region[]){\n"
        "                    {.pa = 0x%x, .va = 0xff000000, .size = 0x1000}, /* the UART */\n",
        (id_count != 0 ? 2 : 1) + set_size(pages), plan->target->uart_address);
    if (id_count != 0)
        put(text,
            "                    {.va = INVALID_VA, .interrupt_num = %u, "
            ".interrupts = (irqid_t[]){%s}},\n",
            id_count, ids->str);
    for (unsigned line = 0; line < GENERATOR_LINES; line++) {
        uint32_t address = GENERATOR_BASE + line * GENERATOR_PAGE_BYTES;
        if (pages >> line & 1)
            put(text, "                    {.pa = 0x%x, .va = 0x%x, .size = 0x%x}, /* line %u */\n",
                address, address, GENERATOR_PAGE_BYTES, line);
    }
    put(text, "                },\n");
}

static void put_vm(const struct plan *plan, GString *text, unsigned index,
                   const struct scenario_vm *vm, unsigned colors)
{
    g_autofree char *name = plan_name(vm->name);
    put(text,
        "        { /* %s */\n"
        "            .image = VM_IMAGE_BUILTIN(image%u, 0x%" PRIx64 "),\n"
        "            .entry = 0x%" PRIx64 ",\n"
        "            .cpu_affinity = 0x%x,\n"
        "            .colors = 0x%x,\n"
        "            .platform = {\n"
        "                .cpu_num = %u,\n"
        "                .region_num = 1,\n"
        "                .regions = (struct vm_mem_region[]){{.base = 0x%" PRIx64
        ", .size = 0x%" PRIx64 "}},\n",
        name, index, GUEST_RAM_ADDRESS, GUEST_RAM_ADDRESS, vm->cpus, bao_colors(colors),
        set_size(vm->cpus), GUEST_RAM_ADDRESS, vm->memory_bytes);
    put_devices(plan, text, vm);
    put(text, "                .arch.gic = {.gicd_addr = 0xf9010000, .gicc_addr = 0xf9020000},\n"
              "            },\n        },\n");
}

void write_config(const struct plan *plan, GString *text)
{
    const struct scenario *scenario = plan->scenario;
    unsigned count = scenario->vm_count + set_size(plan->idle_cpus);
    plan_heading(plan, text, "/*", " */");
    put(text, "#include <config.h>\n\n");
    for (unsigned index = 0; index < count; index++) {
        g_autofree char *image = image_of(scenario, index);
        put(text, "VM_IMAGE(image%u, \"%s\")\n", index, image);
    }
    put(text,
        "\nstruct config config = {\n    .vmlist_size = %u,\n"
        "    .vmlist = (struct vm_config[]){\n",
        count);
    unsigned index = 0;
    for (; index < scenario->vm_count; index++) {
        struct scenario_vm vm = scenario->vms[index];
        if (vm.guest == NULL)
            vm.memory_bytes = program_memory_bytes(plan, index);
        put_vm(plan, text, index, &vm, plan->policy->vms[index].colors);
    }
    for (unsigned cpus = plan->idle_cpus; cpus != 0; cpus &= cpus - 1) {
        struct scenario_vm idle = {
            .name = "idle", .cpus = cpus & -cpus, .memory_bytes = IDLE_MEMORY_BYTES};
        put_vm(plan, text, index++, &idle, ALL_COLORS);
    }
    put(text, "    },\n};\n");
}

void write_config_make(const struct plan *plan, GString *text)
{
    const struct target *target = plan->target;
    plan_heading(plan, text, "#", "");
    put(text,
        "ifneq ($(PLATFORM),%s)\n$(error This configuration is for PLATFORM=%s)\nendif\n\n"
        "include $(config_dir)/rtm/ports/bao/port.mk\n"
        "config-objs-y += table.o machine/stimulus.o\n",
        target->bao_platform, target->bao_platform);
    if (target->is_qemu)
        put(text, "config-objs-y += machine/qemu.o machine/qemu_generator.o\n"
                  "config-objs-y += soc/generator/generator.o soc/generator/line.o\n"
                  "override LDFLAGS += --wrap=psci_cpu_on --wrap=vcpu_arch_reset "
                  "--wrap=rtm_gicd_clear_pending\n");
    else
        put(text, "config-objs-y += machine/board.o\n");
    if (target->is_virt)
        put(text, "GIC_VERSION := GICV2\noverride CPPFLAGS += -DQEMU_VIRT\n");
    put(text, "guest_images :=");
    put_images(plan, text);
}

void write_guests_make(const struct plan *plan, GString *text)
{
    plan_heading(plan, text, "#", "");
    put(text, "all:");
    put_images(plan, text);
    put(text, "\nguest_flags :=%s\ninclude guests.mk\n",
        plan->target->is_virt ? " -DGUEST_PL011" : "");
}
