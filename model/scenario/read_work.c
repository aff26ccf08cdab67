#include "scenario/reader.h"

#include <string.h>

enum {
    DEFAULT_STRIDE_BYTES = 64,
    DEFAULT_WIDTH_BYTES = 8,
};

/* One VM's work, and the buffers that it has asked for so far. */
struct work_reader {
    const struct reader *reader;
    struct scenario_vm *vm;
    GArray *buffer_bytes;
    GHashTable *named; /* the index of each buffer that has a name, counted from 1 */
};

/* A shared buffer is as large as its largest step needs. */
static unsigned claim_buffer(struct work_reader *work, const struct node *name, uint64_t size_bytes)
{
    unsigned number =
        name != NULL ? GPOINTER_TO_UINT(g_hash_table_lookup(work->named, name->text)) : 0;
    if (number == 0) {
        number = g_array_append_val(work->buffer_bytes, size_bytes)->len;
        if (name != NULL)
            g_hash_table_insert(work->named, g_strdup(name->text), GUINT_TO_POINTER(number));
    }
    uint64_t *bytes = &g_array_index(work->buffer_bytes, uint64_t, number - 1);
    *bytes = MAX(*bytes, size_bytes);
    return number - 1;
}

static bool read_loop(struct work_reader *work, const struct node *node, struct step *step)
{
    struct fault *fault = work->reader->fault;
    const struct node *stride = map_get(node, "stride");
    const struct node *width = map_get(node, "width");
    step->size_bytes = map_quantity(node, "size", QUANTITY_BYTES, 0);
    step->stride_bytes = (uint32_t)shape_value(&stride_shape, stride, DEFAULT_STRIDE_BYTES);
    step->width_bytes = (uint32_t)shape_value(&width_shape, width, DEFAULT_WIDTH_BYTES);
    step->instructions = (uint32_t)map_quantity(node, "instructions", QUANTITY_COUNT, 0);
    if (__builtin_popcount(step->width_bytes) != 1)
        return node_fault(width, fault, "no access is %u bytes wide; use 1, 2, 4, 8, 16, 32 or 64",
                          step->width_bytes);
    if (step->stride_bytes < step->width_bytes)
        return node_fault(stride, fault,
                          "accesses of width %u would overlap at a stride of %u; give a smaller "
                          "width or a larger stride",
                          step->width_bytes, step->stride_bytes);
    if (step->size_bytes < step->width_bytes)
        return node_fault(map_get(node, "size"), fault,
                          "this is less than one access; give at least %uB, or a smaller width",
                          step->width_bytes);
    step->buffer = claim_buffer(work, map_get(node, "buffer"),
                                step->size_bytes * (step->op == STEP_COPY ? 2 : 1));
    return true;
}

static bool read_raise(const struct work_reader *work, const struct node *list, struct step *step)
{
    if (!read_irq_set(work->reader, work->vm, list, &step->irqs))
        return false;
    for (unsigned i = 0; i < work->vm->irq_count; i++)
        if ((step->irqs >> i & 1) && work->vm->irqs[i].source == SOURCE_TIMER)
            return node_fault(list, work->reader->fault,
                              "'%s' is a timer, which software cannot raise; make it an sgi",
                              work->vm->irqs[i].name);
    return true;
}

static bool read_step(struct work_reader *work, const struct node *node, const char *handler,
                      struct step *step)
{
    step->op = map_keyword(node, "op", step_op_names);
    step->place = node->place;
    switch (step->op) {
    case STEP_COMPUTE:
        step->time_ns = map_quantity(node, "time", QUANTITY_NS, 0);
        return true;
    case STEP_INVALIDATE_ICACHE:
        return true;
    case STEP_DEVICE:
        step->reads = (uint32_t)map_quantity(node, "reads", QUANTITY_COUNT, 0);
        step->writes = (uint32_t)map_quantity(node, "writes", QUANTITY_COUNT, 0);
        return step->reads + step->writes > 0 ||
               node_fault(node, work->reader->fault,
                          "this step touches no register; add 'reads: 1' or 'writes: 1'");
    case STEP_RAISE:
        return read_raise(work, map_get(node, "irqs"), step);
    case STEP_REPLAY:
        step->handler = reader_copy(work->reader, map_text(node, "handler", handler));
        step->file = read_path(work->reader, map_get(node, "file"), NULL);
        return step->file != NULL;
    default:
        return read_loop(work, node, step);
    }
}

static bool read_steps(struct work_reader *work, const struct node *list, const char *handler,
                       struct work *to)
{
    to->count = node_count(list);
    to->steps = reader_array(work->reader, to->count, sizeof *to->steps);
    for (size_t i = 0; i < to->count; i++)
        if (!read_step(work, list->items[i], handler, &to->steps[i]))
            return false;
    return true;
}

bool read_vm_work(const struct reader *reader, struct scenario_vm *vm, const struct node *node)
{
    struct work_reader work = {reader, vm, g_array_new(FALSE, FALSE, sizeof(uint64_t)),
                               g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    const struct node *irqs = map_get(node, "irqs");
    bool ok = read_steps(&work, map_get(node, "background"), "background", &vm->background);
    for (unsigned i = 0; ok && i < vm->irq_count; i++)
        ok =
            read_steps(&work, map_get(irqs->items[i], "work"), vm->irqs[i].name, &vm->irqs[i].work);
    vm->buffer_count = work.buffer_bytes->len;
    vm->buffer_bytes =
        document_keep(reader->scenario->document, g_array_free(work.buffer_bytes, FALSE));
    g_hash_table_unref(work.named);
    return ok;
}
