#include "scenario/reader.h"

enum {
    DEFAULT_MEMORY_BYTES = 16 << 20
};

static bool read_cpus(const struct reader *reader, struct scenario_vm *vm, const struct node *list)
{
    if (!read_number_set(reader, list, "CPU", &vm->cpus))
        return false;
    for (const struct scenario_vm *other = reader->scenario->vms; other != vm; other++)
        if ((other->cpus & vm->cpus) != 0)
            return node_fault(list, reader->fault,
                              "CPU %d is given twice: VM '%s' has it already; give each VM CPUs of "
                              "its own",
                              __builtin_ctz(other->cpus & vm->cpus), other->name);
    return true;
}

static bool read_vm(const struct reader *reader, struct scenario_vm *vm, const struct node *node)
{
    vm->criticality = map_keyword(node, "criticality", criticality_names);
    vm->colors = ALL_COLORS;
    vm->memory_bytes = map_quantity(node, "memory", QUANTITY_BYTES, DEFAULT_MEMORY_BYTES);
    if (vm->memory_bytes % 4096 != 0)
        return node_fault(map_get(node, "memory"), reader->fault,
                          "this is not a whole number of pages; give a multiple of 4KiB");
    const struct node *guest = map_get(node, "guest");
    if (guest != NULL && (vm->guest = read_path(reader, guest, "guests")) == NULL)
        return false;
    return read_cpus(reader, vm, map_get(node, "cpus")) &&
           read_number_set(reader, map_get(node, "colors"), "color", &vm->colors) &&
           read_irqs(reader, vm, node) && read_vm_work(reader, vm, node) &&
           settle_irqs(reader, vm, node);
}

bool read_vms(const struct reader *reader)
{
    struct scenario *scenario = reader->scenario;
    for (unsigned i = 0; i < reader->vms->count; i++) {
        struct scenario_vm *vm = &scenario->vms[scenario->vm_count++];
        vm->name = reader_copy(reader, reader->vms->keys[i]->text);
        vm->place = reader->vms->keys[i]->place;
        if (!read_vm(reader, vm, reader->vms->items[i]))
            return false;
        if (vm->criticality > scenario->vms[scenario->critical_vm].criticality)
            scenario->critical_vm = i;
    }
    return true;
}
