#include "trace/header.h"

#include "base/json.h"
#include "trace/format.h"

#include <glib.h>

/* Keeps the header within the longest line that can be read back. */
enum {
    MAX_TEXT_BYTES = 64 * 1024
};

static json_t *text_json(const char *text)
{
    g_autofree char *clipped = g_strndup(text ? text : "", MAX_TEXT_BYTES);
    return json_text(clipped);
}

/* jansson's integers are signed, and a seed may use all 64 bits. */
static json_t *wide_json(uint64_t value)
{
    char digits[MAX_DECIMAL_DIGITS + 1];
    *put_decimal(digits, value) = '\0';
    return value <= INT64_MAX ? json_integer((json_int_t)value) : json_string(digits);
}

static json_t *vm_json(const struct run_vm *vm)
{
    json_t *irqs = json_array();
    for (const struct run_irq *irq = vm->irqs; irq < vm->irqs + vm->irq_count; irq++)
        json_array_append_new(
            irqs, json_pack("{so so so so so}", "name", text_json(irq->name), "id",
                            wide_json(irq->id), "priority", wide_json(irq->priority), "value",
                            wide_json(irq->value), "deadline_ns", wide_json(irq->deadline_ns)));
    return json_pack("{so so so so so so}", "name", text_json(vm->name), "criticality",
                     text_json(vm->criticality), "cpus", wide_json(vm->cpus), "colors",
                     wide_json(vm->colors), "modes", wide_json(vm->mode_count), "irqs", irqs);
}

json_t *header_json(const struct run_info *info)
{
    json_t *vms = json_array();
    for (unsigned vm = 0; vm < info->vm_count; vm++)
        json_array_append_new(vms, vm_json(&info->vms[vm]));
    json_t *header = json_object();
    json_object_set_new(header, "origin", text_json(info->origin));
    json_object_set_new(header, "version", text_json(info->version));
    json_object_set_new(header, "scenario", text_json(info->scenario));
    json_object_set_new(header, "description", text_json(info->description));
    json_object_set_new(header, "platform", text_json(info->platform));
    json_object_set_new(header, "policy", text_json(info->policy));
    json_object_set_new(header, "policy_kind", text_json(info->policy_kind));
    json_object_set_new(header, "seed", wide_json(info->seed));
    json_object_set_new(header, "duration_ns", wide_json(info->duration_ns));
    json_object_set_new(header, "warmup_ns", wide_json(info->warmup_ns));
    json_object_set_new(header, "l2_lines", wide_json(info->l2_lines));
    json_object_set_new(header, "critical_vm", wide_json(info->critical_vm));
    json_object_set_new(header, "vms", vms);
    return header;
}

/* Reading goes on after a fault, with harmless values, and the first fault is the one kept. */
struct reading {
    struct place place;
    struct fault *fault;
    bool good;
};

static void refuse(struct reading *reading, const char *key, const char *need)
{
    if (reading->good)
        reading->good =
            fault_at(reading->fault, reading->place,
                     "\"%s\" in the header must be %s; write the trace again", key, need);
}

static const char *read_text(struct reading *reading, json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    if (!text)
        refuse(reading, key, "a string");
    return text ? text : "";
}

static uint64_t read_number(struct reading *reading, json_t *object, const char *key,
                            uint64_t least, uint64_t most)
{
    json_t *json = json_object_get(object, key);
    guint64 value = (guint64)json_integer_value(json);
    bool whole = json_is_string(json) ? g_ascii_string_to_unsigned(json_string_value(json), 10, 0,
                                                                   G_MAXUINT64, &value, NULL)
                                      : json_is_integer(json) && json_integer_value(json) >= 0;
    if (whole && value >= least && value <= most)
        return value;
    g_autofree char *need = g_strdup_printf(
        "a whole number from %" G_GUINT64_FORMAT " to %" G_GUINT64_FORMAT, least, most);
    refuse(reading, key, need);
    return least;
}

/* Gives the length of a list of things that have names. */
static unsigned read_list(struct reading *reading, json_t *object, const char *key, unsigned least,
                          unsigned most)
{
    json_t *list = json_object_get(object, key);
    size_t size = json_array_size(list);
    if (!json_is_array(list) || size < least || size > most) {
        g_autofree char *need = g_strdup_printf("a list of %u to %u entries", least, most);
        refuse(reading, key, need);
        return 0;
    }
    for (size_t i = 0; i < size; i++)
        for (size_t j = 0; j < i; j++)
            if (json_equal(json_object_get(json_array_get(list, i), "name"),
                           json_object_get(json_array_get(list, j), "name")))
                refuse(reading, key, "a list with no name in it twice");
    return (unsigned)size;
}

static void read_vm(struct reading *reading, json_t *json, struct run_vm *vm)
{
    vm->name = read_text(reading, json, "name");
    vm->criticality = read_text(reading, json, "criticality");
    vm->cpus = (unsigned)read_number(reading, json, "cpus", 0, (1 << MAX_CPUS) - 1);
    vm->colors = (unsigned)read_number(reading, json, "colors", 0, ALL_COLORS);
    vm->mode_count = (unsigned)read_number(reading, json, "modes", 1, MAX_MODES + 1);
    vm->irq_count = read_list(reading, json, "irqs", 0, MAX_VM_IRQS);
    for (unsigned i = 0; i < vm->irq_count; i++) {
        json_t *entry = json_array_get(json_object_get(json, "irqs"), i);
        struct run_irq *irq = &vm->irqs[i];
        irq->name = read_text(reading, entry, "name");
        irq->id = (unsigned)read_number(reading, entry, "id", 0, UINT16_MAX);
        irq->priority = (uint8_t)read_number(reading, entry, "priority", 0, UINT8_MAX);
        irq->value = (uint32_t)read_number(reading, entry, "value", 0, UINT32_MAX);
        irq->deadline_ns = read_number(reading, entry, "deadline_ns", 0, INT64_MAX);
    }
}

bool header_read(json_t *header, struct place place, struct run_info *info, struct fault *fault)
{
    struct reading reading = {place, fault, true};
    *info = (struct run_info){0};
    info->origin = read_text(&reading, header, "origin");
    info->version = read_text(&reading, header, "version");
    info->scenario = read_text(&reading, header, "scenario");
    info->description = read_text(&reading, header, "description");
    info->platform = read_text(&reading, header, "platform");
    info->policy = read_text(&reading, header, "policy");
    info->policy_kind = read_text(&reading, header, "policy_kind");
    info->seed = read_number(&reading, header, "seed", 0, UINT64_MAX);
    info->duration_ns = read_number(&reading, header, "duration_ns", 0, INT64_MAX);
    info->warmup_ns = read_number(&reading, header, "warmup_ns", 0, INT64_MAX);
    info->l2_lines = read_number(&reading, header, "l2_lines", 0, UINT32_MAX);
    info->vm_count = read_list(&reading, header, "vms", 1, MAX_VMS);
    info->critical_vm =
        (unsigned)read_number(&reading, header, "critical_vm", 0, MAX(info->vm_count, 1) - 1);
    for (unsigned vm = 0; vm < info->vm_count; vm++)
        read_vm(&reading, json_array_get(json_object_get(header, "vms"), vm), &info->vms[vm]);
    return reading.good;
}
